// The page numbers of the long listings, which are laid over their pages.
#import "report.typ": landscape, page-number
#let (numbers, total) = json(bytes(sys.inputs.pages))
#set text(font: "Libertinus Serif", ligatures: false)
#for number in numbers {
  page(paper: "us-letter", ..landscape, fill: none, footer-descent: 10pt, footer: page-number(number, total), [])
}
