// Lays out the blocks of formats/pdf.py. Every text arrives as a string, and so is never markup.
#let content = json(bytes(sys.inputs.content))
#let (ink, soft, rule, pale, blue) = ("#1F2933", "#52606D", "#CBD2D9", "#F3F5F7", "#005B8F").map(rgb)

#set document(title: content.title + ": " + content.subtitle, date: none)
#set text(font: "DejaVu Sans", size: 9pt, fill: ink, lang: "en", hyphenate: false, ligatures: false)
#set par(leading: 0.6em, spacing: 1em)
#set page(
  paper: "us-letter",
  margin: (x: 0.75in, y: 0.9in),
  header: text(8pt, fill: soft)[#content.title #h(1fr) #text(weight: "bold", upper(content.mark))],
  footer: context align(center, text(8pt, fill: soft)[Page #counter(page).display("1 of 1", both: true)]),
)
#show title: set text(20pt)
#show heading: set text(fill: blue)
#show heading.where(level: 1): set text(14pt)
#show heading.where(level: 2): set text(11pt)
#show heading: set block(above: 1.8em, below: 0.9em)
#set figure.caption(separator: ". ")
#show figure: set block(above: 1.3em, below: 1.1em)
#show figure: set align(left)
#show figure.caption: set text(8.5pt)
#show figure.caption: set align(left)
#show figure.where(kind: table): set figure.caption(position: top)

#let anchor(subject) = label("subject-" + subject)

#let cell((words, is-strong, is-indented, subject)) = {
  let body = if is-strong { strong(words) } else { words }
  if subject != none { body = link(anchor(subject), body) }
  if is-indented { pad(left: 0.9em, body) } else { body }
}

#let listing(item) = {
  // A short table is kept whole. A long one repeats its header on each page.
  let is-long = item.cells.len() / item.headings.len() > 12
  show figure: set block(breakable: is-long)
  show figure.caption: block.with(sticky: true)
  show figure.caption: set text(weight: "bold")
  show table: set text(7.5pt)
  show table: set par(leading: 0.45em)
  show regex("[^\\s]{30,}"): word => word.text.clusters().chunks(8).map(part => box(part.join())).join()
  set table.cell(breakable: false)
  figure(caption: item.caption, table(
    columns: item.widths.map(share => share * 1fr),
    align: (x, y) => (if item.numeric.at(x) { right } else { left }) + (if y == 0 { bottom } else { top }),
    inset: (x, y) => (left: if item.spaced.at(x) { 11pt } else { 3.5pt }, rest: 3.5pt),
    stroke: (x, y) => (bottom: if y == 0 { 0.8pt + soft } else { 0.4pt + rule }),
    fill: (x, y) => if y == 0 { pale },
    table.header(..item.headings.map(strong)),
    ..item.cells.map(cell),
  ))
  for note in item.notes { block(above: 0.6em, below: 0.6em, par(text(7.5pt, fill: soft, note))) }
}

#title(content.title)
#text(12pt, fill: soft, (content.subtitle, content.mark).filter(part => part != "").join(". "))

#let has-contents = false
#for item in content.blocks {
  if item.kind == "heading" {
    // The summary comes first, and the contents after it.
    if item.level == 1 and item != content.blocks.first() and not has-contents {
      has-contents = true
      block(breakable: false, above: 2em, outline(depth: 1))
    }
    if item.subject == none { heading(level: item.level, item.text) } else {
      [#heading(level: item.level, item.text) #anchor(item.subject)]
    }
  } else if item.kind == "table" {
    listing(item)
  } else if item.kind == "figure" {
    figure(caption: item.caption, image(bytes(item.svg), format: "svg", alt: item.alt, width: calc.min(item.width / 9, 1) * 100%))
  } else if item.kind == "bullets" {
    list(..item.items)
  } else if item.kind == "notice" {
    block(width: 100%, inset: 7pt, fill: rgb("#FDF6E3"), stroke: (left: 3pt + rgb("#E69F00")), par(item.text))
  } else {
    par(text(size: if item.kind == "lead" { 11pt } else { 9pt }, item.text))
  }
}
