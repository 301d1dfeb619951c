#set page(numbering: "1")
#set text(font: ("New Computer Modern", "Libertinus Serif", "New Computer Modern Math"), size: 11pt, hyphenate: false)
#set par(justify: true, leading: 0.6em, spacing: 0.95em)

// A sheet that would run a few lines over a page is set tight, to degree 1 or 2.
#let pages(tight, body) = {
  set page(margin: (top: (15mm, 12mm).at(tight - 1), bottom: (17mm, 15mm).at(tight - 1))) if tight > 0
  set par(leading: (0.56em, 0.5em).at(tight - 1), spacing: (0.82em, 0.7em).at(tight - 1)) if tight > 0
  show figure: it => if tight == 2 { scale(88%, reflow: true, it) } else { it }
  body
}

#show heading: it => { show math.equation: set text(weight: "bold"); it }
#show heading.where(level: 1): set par(justify: false)
#show heading.where(level: 1): set text(size: 14pt)
#show heading.where(level: 1): set block(above: 30pt, below: 12pt)
#show heading.where(level: 2): set text(size: 11pt)
#show heading.where(level: 3): set text(size: 11pt, style: "italic")

// A heading that shares a line with its text.
#let run-in(level, title, stop) = {
  show heading: it => { show math.equation: set text(weight: "bold"); it.body + stop }
  heading(level: level, title)
  h(0.6em)
}

// Each row of a display is one line, whose left part ends at `axis`.
#let row(axis, left, right, number: none, sticky: false) = block(sticky: sticky, spacing: 0.65em, width: 100%, {
  box(width: axis, h(1fr) + box(left))
  box(right)
  if number != none { h(1fr) + number }
})
// The same, with a few words at the margin.
#let labelled-row(label, axis, left, ..rest) = row(axis, box(width: axis, label + h(1fr) + box(left)), ..rest)
#let rows(breakable, body) = block(breakable: breakable, {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(justify: false)
  body
})

#let ruled(breakable, scale, gap, header, ..cells) = block(breakable: breakable, width: 100%, {
  set align(center)
  set par(justify: false, leading: 0.4em)
  set text(size: scale * 1em)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  table(
    stroke: none,
    inset: (x: 0pt, y: 0.36em),
    column-gutter: gap,
    table.hline(stroke: 0.8pt),
    ..if header != () { (table.header(..header, table.hline(stroke: 0.5pt)),) },
    ..cells,
    table.hline(stroke: 0.8pt),
  )
})

#let illustration(alt, body) = block(width: 100%, inset: (top: 2pt), align(center, figure(alt: alt, body)))
