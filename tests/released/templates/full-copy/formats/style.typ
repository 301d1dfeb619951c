#set page(numbering: "1")
#set text(font: ("New Computer Modern", "Libertinus Serif", "New Computer Modern Math"), size: 11pt, hyphenate: false)
#set par(justify: true, leading: 0.62em, spacing: 1.25em)

#show heading: set par(justify: false)
#show heading: it => { show math.equation: set text(weight: "bold"); it }
#show heading.where(level: 1): set text(size: 15pt)
#show heading.where(level: 1): set block(above: 34pt, below: 15pt)
#show heading.where(level: 2): set text(size: 12pt)
#show heading.where(level: 2): set block(above: 22pt, below: 12pt)
#show heading.where(level: 3): set text(size: 11pt)
#show heading.where(level: 3): set block(above: 17pt, below: 11pt)

// Each row of a display is one line, whose left part ends at `axis`.
#let row(axis, left, right, number: none, sticky: false) = block(sticky: sticky, spacing: 0.9em, width: 100%, {
  box(width: axis, h(1fr) + box(left))
  box(right)
  if number != none { h(1fr) + number }
})
#let rows(breakable, body) = block(breakable: breakable, above: 1em, below: 1.15em, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(justify: false)
  body
})

#let ruled(breakable, scale, gap, header, ..cells) = block(breakable: breakable, width: 100%, spacing: 1.4em, {
  set align(center)
  set par(justify: false, leading: 0.4em)
  set text(size: scale * 1em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  table(
    stroke: none,
    inset: (x: 0pt, y: 0.45em),
    column-gutter: gap,
    table.hline(stroke: 0.8pt),
    ..if header != () { (table.header(..header, table.hline(stroke: 0.5pt)),) },
    ..cells,
    table.hline(stroke: 0.8pt),
  )
})

#let illustration(alt, body) = block(width: 100%, spacing: 1.3em, figure(alt: alt, body))
