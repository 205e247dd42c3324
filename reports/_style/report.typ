// The look of every PDF: its title page and its contents, with the pages and the tables of the files beside it.
#import "pages.typ": *
#import "tables.typ": *

// The sizes of the title and of the facts, from the best to the least that will do.
#let title-sizes = ((24pt, 12pt), (20pt, 12pt), (16pt, 12pt), (14pt, 11pt), (14pt, 10pt), (12pt, 9pt))

#let title-block(title, subtitle, logo, facts, sizes) = {
  let (large, plain) = sizes
  set text(plain)
  if logo != none {
    let mark = image.with(bytes(logo), format: "svg")
    let natural = measure(mark())
    block(below: 24pt, mark(width: calc.min(2.5in, 0.8in * (natural.width / natural.height))))
  }
  text(14pt, ink, upper(subtitle))
  block(above: 14pt, below: 22pt, {
    show regex("\S{18,}"): word => context if measure(word.text.clusters().map(box).join()).width > 468pt { breakable-word(word) } else { word }
    text(large, ink, weight: "bold", title)
  })
  line(length: 100%, stroke: 1pt + ink)
  v(8pt)
  let cells = facts.map(((name, value)) => (strong(name), value)).flatten()
  grid(columns: (1.7in, 1fr), column-gutter: 8pt, row-gutter: 1em, ..cells)
}

// A title page is one page: its type is as large as fits, and a third of the spare room is above it.
#let report(title: "", subtitle: "", frame: (:), logo: none, facts: (), body) = pages(title, frame, {
  context {
    let room = 792pt - frame.top - frame.bottom
    let height(sizes) = measure(title-block(title, subtitle, logo, facts, sizes), width: 468pt).height
    let sizes = title-sizes.find(sizes => height(sizes) <= room)
    if sizes == none { sizes = title-sizes.last() }
    if facts.len() > 0 { v(calc.max(0pt, (room - height(sizes)) / 3)) }
    title-block(title, subtitle, logo, facts, sizes)
  }
  if facts.len() > 0 { pagebreak() }
  body
})

#let list-of(kind, title) = context if query(heading.where(supplement: kind, outlined: true)).len() > 0 {
  if kind == [Section] {
    heading(outlined: false, bookmarked: true, title)
  } else {
    block(sticky: true, above: 16pt, below: 9pt, text(13pt, ink, strong(title)))
  }
  set text(10pt)
  show link: set text(black)
  outline(title: none, target: heading.where(supplement: kind), depth: if kind == [Section] { 2 }, indent: if kind == [Section] { 1.2em } else { 0pt })
}

#let contents() = {
  pagebreak(weak: true)
  list-of([Section], "Contents")
  list-of([Table], "Tables")
  list-of([Figure], "Figures")
}
