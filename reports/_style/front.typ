// Paragraphs that are not set as plain text.

// A row of the synopsis or of the abbreviations. Both are tables, and have a table's size of type.
#let entry(label, body) = block(width: 100%, spacing: 0pt, inset: (y: 5pt), stroke: (top: 0.25pt + luma(170)), {
  set text(10pt)
  set par(leading: 0.45em)
  context {
    let long = measure(body, width: 360pt).height > 3in
    grid(columns: (1.35in, 1fr), column-gutter: 8pt, label, grid.cell(breakable: long, body))
  }
})

#let reference(body) = block(pad(left: 1.5em, { h(-1.5em); body }))

// It stays on a page with the list that it announces.
#let lead-in(body) = block(sticky: true, body)

// No line ends within "p < 0.05" or "n = 12".
#let unbroken(body) = {
  show regex("\\b[pnN] [<=] [0-9.]*[0-9]"): box
  body
}
