format: 1
guidance: lidocaine
kind: dissolution
id: LID-304
sponsor: Example Generics
lock_date: 2026-09-30
synthetic: true
data:
  profiles: profiles.csv
units:
  time: min

# The facts below are as synthetic as the data.
version: "1.0"
protocol:
  title: >-
    Comparative in vitro drug release from two formulations of lidocaine patch 5%
  number: EG-LID-304
  amendments: none
  objectives:
    - To compare the release profiles of the test and reference products.
products:
  test:
    name: Example Generics lidocaine patch 5%
    maker: Example Generics
    lot: SYN-LID-T01
    expiry: 2027-10
  reference:
    name: Example Originator lidocaine patch 5%
    maker: Example Originator
    lot: SYN-LID-R01
    expiry: 2027-06
signatures: [Study statistician, Analytical scientist, Sponsor's representative]
style:
  logo: logo.png
  header: Example Generics, Biostatistics
  footer: A synthetic example. No real product, site or subject is described.
