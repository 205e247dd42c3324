// One chunk of a long listing. Its pages are laid over those that report.typ reserves, below their caption.
#import "report.typ": ink, landscape, shade
#let chunk = json(sys.inputs.chunk)
#set page(paper: "us-letter", ..landscape, fill: none)
#set text(font: "Libertinus Serif", size: 9pt, ligatures: false)
// A string keeps its spaces and line ends, and sets a quarter faster than `raw`.
#let fixed = text.with(font: "DejaVu Sans Mono", top-edge: 7.5pt, bottom-edge: -2.5pt, hyphenate: false, overhang: false)
#set par(leading: 0.4pt)
#set block(spacing: 0pt)
#for (rows, header, lines) in chunk.pages {
  pagebreak(weak: true)
  block(inset: (top: 13pt, bottom: 4pt), emph(rows))
  block(width: 100%, inset: (y: 1.5pt), fill: shade, stroke: (top: 0.8pt + ink), fixed(header))
  block(width: 100%, inset: (y: 2pt), stroke: (bottom: 0.8pt + ink), breakable: false, fixed(lines))
  block(inset: (top: 4pt), par(leading: 0.4em, chunk.notes))
}
