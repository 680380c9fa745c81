// Lays out the blocks of document.py.
#let data = json(bytes(sys.inputs.data))
#let accent = rgb("#0b5a8c")

#set document(title: data.title)
#set page(paper: "a4", margin: (x: 1.9cm, y: 2cm), numbering: "1 / 1")
#set text(size: 10.5pt, lang: data.language, hyphenate: false)
#show heading: set text(fill: accent, size: 13pt)
#show heading: set block(above: 1.5em, below: 0.8em)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.caption: set text(size: 9.5pt)
#show figure.caption.where(kind: table): set block(sticky: true)

#let signs = ("+": $+$, "−": $-$, "·": $dot$, "×": $times$, "±": $plus.minus$, "=": $=$, "<": $<$, ">": $>$,
  "≤": $<=$, "≥": $>=$, "⇒": $=>$)

#let formula(node) = {
  let (kind, children, label, subscript) = node
  let parts = children.map(formula)
  if kind == "row" { parts.join() }
  else if kind == "fraction" { math.display(math.frac(..parts)) }
  else if kind == "power" { math.attach(parts.at(0), t: parts.at(1)) }
  else if kind == "root" { if label == "" { math.sqrt(..parts) } else { math.root(label, ..parts) } }
  else if kind == "brackets" { $(#parts.at(0))$.body }
  else if kind == "bars" { math.abs(..parts) }
  else if kind == "operator" { signs.at(label).body }
  else if kind == "space" { h(0.17em) }
  else {
    let base = if kind == "symbol" { math.italic(label) } else { math.upright(label) }
    if subscript == "" { base } else { math.attach(base, b: math.upright(subscript)) }
  }
}

#let column-title(head) = if head.base == "" { strong(head.title) } else {
  strong(emph(head.base) + sub(typographic: false, size: 0.72em, head.subscript))
  if head.unit != "" [\ (#head.unit)]
}

// A long word, such as a file name, may break anywhere rather than run into the next cell.
#let breakable(words) = words.replace(regex("\\S{24,}"), found => found.text.clusters().join(sym.zws))

#let data-table(item) = {
  set text(size: 8.8pt)
  let wide = item.widths.sum() > 134
  let prose = item.label_columns == 0
  show figure: set block(breakable: prose or item.rows.len() > 20)
  figure(kind: table, caption: item.title, table(
    columns: item.widths.map(width => if wide and width > 30 { calc.sqrt(width) * 1fr } else { auto }),
    align: (x, y) => horizon + if prose or x < item.label_columns or item.widths.at(x) > 30 { left } else { center },
    stroke: none,
    inset: (x: if item.widths.sum() < 90 { 10pt } else { 4.5pt }, y: 3.2pt),
    fill: (x, y) => if y == 0 { accent.lighten(86%) } else if calc.even(y) { luma(247) },
    table.header(table.hline(stroke: 0.6pt), ..item.headings.map(column-title), table.hline(stroke: 0.4pt)),
    ..item.rows.flatten().map(breakable),
    table.hline(stroke: 0.6pt),
  ))
}

#let paragraph(item) = {
  if item.style == "small" { block(above: 0.7em, below: 1.4em, text(size: 8.3pt, fill: luma(70), item.text)) }
  else if item.style == "bullet" { list(item.text) }
  else if item.style == "warning" {
    block(width: 100%, inset: 6pt, fill: rgb("#fff6e0"), stroke: (left: 2pt + rgb("#e69f00")), item.text)
  } else if item.style == "question" {
    block(breakable: false, { item.text; for _ in range(3) { v(0.5em); line(length: 100%, stroke: 0.3pt + luma(170)) } })
  } else { par(item.text) }
}

#text(size: 20pt, weight: "bold", fill: accent, data.title)
#v(-0.8em)
#line(length: 100%, stroke: 0.8pt + accent)
#if data.details.len() > 0 { par(data.details.join(linebreak())) }

#for item in data.blocks {
  if item.kind == "Section" {
    if item.new_page { pagebreak(weak: true) }
    heading(item.text)
  } else if item.kind == "Paragraph" { paragraph(item) }
  else if item.kind == "Table" { data-table(item) }
  else if item.kind == "Figure" {
    figure(image(bytes(item.svg), format: "svg", height: 8.6cm, alt: item.title), caption: [#strong(item.title). #item.caption])
  } else {
    block(breakable: false, above: 1em, {
      text(size: 9pt, fill: accent, item.title)
      set text(size: 10pt)
      set par(leading: 0.9em, hanging-indent: 2em)
      show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
      for equation in item.equations { block(above: 0.6em, inset: (left: 1em), par(math.equation(math.display(formula(equation))))) }
    })
  }
}
