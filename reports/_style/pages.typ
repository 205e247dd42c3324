// The page and its text. Sizes and margins follow FDA's PDF specification: Letter, 12 pt text, 9 pt tables, and at
// least 3/4 in at the binding edge, which is the top of a landscape page.
#let ink = rgb("#17365d")
#let shade = rgb("#e6ebf2")
#let portrait = (flipped: false, margin: (x: 1in))
#let landscape = (flipped: true, margin: (x: 0.5in))
#let horizontalrule = line(length: 100%, stroke: 0.5pt)

// A command names the families, each with the characters that it lacks. Quarto alone has only Typst's own.
#let families = json(bytes(sys.inputs.at("fonts", default: "{\"Libertinus Serif\": []}"))).pairs().map(
  ((name, lacking)) => (name: name, covers: regex("[^\\x{0}" + lacking.map(code => "\\x{" + code + "}").join() + "]")),
)
#let standard-families = families.filter(family => family.name != "House")

// Type of 9 pt on lines of 10 pt, exactly as wide as fonts.py measures it.
#let small(body) = {
  set text(9pt, kerning: false, overhang: false)
  set par(leading: 3.7pt)
  body
}

// Names the table that runs on from the page before.
#let continued = context {
  let end = query(selector(<table-end>).after(here())).at(0, default: none)
  if end != none and locate(label(end.value.key)).page() < here().page() {
    emph(end.value.name + " (continued)")
  }
}

// margins.py counts the lines of the header and the footer.
#let page-header(frame) = small({
  if frame.header != "" { block(below: 3.7pt, frame.header) }
  block(spacing: 0pt, inset: (bottom: 3.5pt), stroke: (bottom: 0.4pt + gray), {
    grid(columns: (1fr, auto), column-gutter: 12pt, frame.running, strong(frame.mark))
  })
  block(spacing: 0pt, height: 13pt, align(bottom, continued))
})

// The pages of a long listing get their numbers later.
#let numbered-here = state("numbered-here", true)
#let page-footer(frame) = small(grid(columns: (1fr, 110pt), align: (left, right), frame.footer, context {
  if numbered-here.get() [Page #counter(page).get().first() of #counter(page).final().first()]
}))

// A word that may be wider than its line can break anywhere, rather than run over.
#let breakable-word(word) = word.text.clusters().map(box).join()

#let pages(title, frame, body) = {
  set document(title: title)
  // With a fixed top edge, lines are as far apart in any font.
  set text(font: families, size: 12pt, top-edge: 0.7em, lang: "en", hyphenate: false, ligatures: false)
  set par(leading: 0.52em, spacing: 0.92em)
  set list(indent: 0.6em, spacing: 0.62em)
  set page(paper: "us-letter", margin: (top: frame.top, bottom: frame.bottom), header-ascent: 4pt, footer-descent: 10pt)
  set page(..portrait, header: page-header(frame), footer: page-footer(frame))
  set heading(supplement: [Section])
  show heading.where(supplement: [Section]): it => {
    // A figure that floats stays in its own part.
    if it.level == 1 { place.flush() }
    block(
      sticky: true,
      above: if it.level == 1 { 20pt } else { 15pt },
      below: 9pt,
      text((15pt, 13pt, 12pt).at(calc.min(it.level, 3) - 1), ink, weight: "bold", it.body),
    )
  }
  show link: set text(rgb("#0b3fa8"))
  set sub(typographic: false, size: 0.7em, baseline: 0.2em)
  set super(typographic: false, size: 0.7em, baseline: -0.35em)
  show footnote.entry: set text(10pt)
  // Typst would make code a fifth smaller than the text around it.
  show raw: set text(1.25em * 0.9)
  // A table in a team's own document runs on over pages.
  show figure: set block(breakable: true)
  show regex("\S{33,}"): breakable-word
  body
}
