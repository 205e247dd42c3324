// The look of every PDF. Sizes and margins follow FDA's PDF specification: Letter, 12 pt text, 9 pt tables, and at
// least 3/4 in at the binding edge, which is the top of a landscape page.
#let ink = rgb("#17365d")
#let shade = rgb("#e6ebf2")
#let portrait = (flipped: false, margin: (x: 1in, top: 1in, bottom: 0.9in))
#let landscape = (flipped: true, margin: (x: 0.5in, top: 1.08in, bottom: 0.68in))
#let horizontalrule = line(length: 100%, stroke: 0.5pt)

// Names the table that runs on from the page before.
#let continued = context {
  let end = query(selector(<table-end>).after(here())).at(0, default: none)
  if end != none and locate(label(end.value.key)).page() < here().page() {
    emph(end.value.name + " (continued)")
  }
}

#let page-number(number, total) = align(right, text(9pt)[Page #number of #total])

#let pages(title, running, mark, body) = {
  set document(title: title)
  set text(font: "Libertinus Serif", size: 12pt, lang: "en", hyphenate: false, ligatures: false)
  set par(leading: 0.55em, spacing: 0.95em)
  set list(indent: 0.6em, spacing: 0.65em)
  set page(
    paper: "us-letter",
    ..portrait,
    header-ascent: 12pt,
    footer-descent: 10pt,
    header: block(width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.4pt + gray), text(9pt)[
      #running #h(1fr) #continued #h(1fr) #strong(mark)
    ]),
    footer: context page-number(counter(page).get().first(), counter(page).final().first()),
  )
  set heading(supplement: [Section])
  show heading.where(supplement: [Section]): it => block(
    sticky: true,
    above: if it.level == 1 { 20pt } else { 15pt },
    below: 9pt,
    text((15pt, 13pt, 12pt).at(calc.min(it.level, 3) - 1), ink, weight: "bold", it.body),
  )
  show link: set text(rgb("#0b3fa8"))
  // A word wider than its column may break anywhere, rather than run over.
  show regex("\S{33,}"): it => it.text.clusters().map(box).join()
  body
}

#let report(title: "", subtitle: "", running: "", mark: "", facts: (), body) = pages(title, running, mark, {
  if facts.len() > 0 { v(1.4in) }
  text(14pt, ink, upper(subtitle))
  block(above: 14pt, below: 22pt, text(24pt, ink, weight: "bold", title))
  line(length: 100%, stroke: 1pt + ink)
  v(8pt)
  grid(columns: (1.6in, 1fr), row-gutter: 12pt, ..facts.map(((name, value)) => (strong(name), value)).flatten())
  if facts.len() > 0 { pagebreak() }
  body
})

#let list-of(kind, title) = context if query(heading.where(supplement: kind, outlined: true)).len() > 0 {
  block(sticky: true, above: 16pt, below: 9pt, text(if kind == [Section] { 15pt } else { 13pt }, ink, strong(title)))
  set text(10pt)
  show link: set text(black)
  outline(title: none, target: heading.where(supplement: kind), indent: if kind == [Section] { 1.2em } else { 0pt })
}

#let contents() = {
  pagebreak(weak: true)
  list-of([Section], "Contents")
  list-of([Table], "Tables")
  list-of([Figure], "Figures")
  pagebreak(weak: true)
}

// A caption is a heading, which gives it a bookmark and, if it has a number, a place in the lists of tables and figures.
#let caption(key, kind, number, level, title) = {
  let whole = if number == "" { title } else { number + ". " + title }
  (
    key: key,
    // What a later page or panel calls it.
    name: if number == "" { kind } else { number },
    whole: whole,
    body: {
      show heading: it => block(sticky: true, above: 0pt, below: 6pt, text(10pt, ink, weight: "bold", it.body))
      let supplement = if kind == "Table" [Table] else [Figure]
      [#heading(level: level, supplement: supplement, outlined: number != "", bookmarked: true, whole)#label(key)]
    },
  )
}

#let notes-block(notes) = {
  set text(9pt)
  set par(leading: 0.4em, spacing: 0.55em)
  notes.map(par).join()
}

#let no-table(caption, reason) = block(above: 14pt, below: 14pt, breakable: false, caption.body + text(10pt, emph(reason)))

// A short table is kept `whole`. A wide one comes as several panels, of which the `first` has the caption.
#let data-table(
  caption: none, first: true, panel: none, whole: false,
  widths: (), aligns: (), spans: (), headers: (), rows: (), notes: (),
) = {
  let count = widths.len()
  // A row is not split between pages, unless it might not fit on one.
  let cell(text) = if type(text) == array {
    table.cell(breakable: false, text.map(((key, name)) => link(label(key), name)).join(linebreak()))
  } else if text.starts-with("\u{2003}") {
    table.cell(breakable: false, inset: (left: 12pt), text.trim("\u{2003}"))
  } else {
    let open = ("Changes: ", "Not supplied: ").any(it => text.starts-with(it)) or ("Not met", "Needs review", "Not assessable").any(it => text.ends-with(it))
    table.cell(breakable: text.len() > 900, if open { strong(text) } else { text })
  }
  // The footer cannot be split at all, so it takes no long row.
  let held = ()
  for _ in range(2) {
    let fits = rows.len() > 0 and rows.last().len() == count and rows.last().all(text => text.len() <= 900)
    // A heading keeps a row below it.
    if fits and (rows.len() < 2 or rows.at(-2).len() == count or held == ()) { held = rows.pop() + held }
  }
  let head(text, ..options) = table.cell(fill: shade, stroke: none, ..options, strong(text))
  block(above: 14pt, below: 14pt, breakable: not whole, {
    if first { caption.body }
    set text(9pt)
    set par(leading: 0.4em)
    if panel != none { block(sticky: true, above: 0pt, below: 5pt, emph(caption.name + ", " + panel)) }
    table(
      columns: widths,
      align: (x, _) => aligns.at(x) + top,
      inset: (x: 3pt, y: 3.2pt),
      stroke: (x: none, y: 0.25pt + luma(200)),
      table.header(
        table.hline(stroke: 0.8pt + ink),
        ..spans.map(((text, width)) => head(
          if text != "" { block(width: 100%, inset: (bottom: 3pt), stroke: (bottom: 0.4pt + ink), text) },
          colspan: width, align: center + bottom, inset: (bottom: 0pt),
        )),
        ..headers.enumerate().map(((x, text)) => head(text, align: aligns.at(x) + bottom)),
      ),
      ..rows.map(row => if row.len() < count {
        table.header(level: 2, table.cell(colspan: count, align: left, inset: (top: 5pt), strong(row.first())))
      } else {
        row.map(cell)
      }).flatten(),
      // The last rows go with the notes, so that they never stand alone on a page.
      table.footer(
        repeat: false,
        ..held.map(cell),
        table.hline(stroke: 0.8pt + ink),
        table.cell(colspan: count, align: left, stroke: none, inset: (x: 0pt, top: 4pt, bottom: 0pt), {
          notes-block(notes) + [#metadata((key: caption.key, name: caption.name))<table-end>]
        }),
      ),
    )
  })
}

#let drawing(caption, svg, notes, width: 100%) = block(above: 14pt, below: 14pt, breakable: false, {
  caption.body
  block(spacing: 3pt, image(bytes(svg), format: "svg", width: width))
  notes-block(notes)
})

// A full render says how many pages each listing takes. Here it gets its first page, and a blank for all the others.
#let reserved = json(bytes(sys.inputs.at("listings", default: "{}")))
#let listing(key, caption, first-rows) = if key in reserved {
  page(footer: none, caption.body)
  if reserved.at(key) > 1 {
    page(footer: none, {
      text(10pt, ink, weight: "bold", caption.whole + " (continued)")
      counter(page).update(number => number + reserved.at(key) - 2)
    })
  }
} else { first-rows }
