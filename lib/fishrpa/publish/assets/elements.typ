// What pdf.lua calls. Sphinx has already numbered everything, so nothing is counted here.

#let text-width = 6.3in
#let navy = rgb("#123a63")
#let tint = rgb("#eef3f8")
#let amber = rgb("#9a5b00")
#let grey = luma(35%)

#let horizontalrule = align(center, line(length: 30%, stroke: 0.4pt + grey))

#let caption-text(caption) = block(width: 100%, {
  set align(left)
  set par(leading: 0.52em)
  text(9.2pt, caption)
})

// Figures stay where the text puts them: a float could drift into the next of many short chapters.
#let book-figure(picture, caption, anchor: none) = block(width: 100%, spacing: 1.4em, breakable: false, {
  anchor
  block(below: 0.7em, width: 100%, align(center, picture))
  caption-text(caption)
})

// An equation too long for the line is made smaller.
#let book-equation(number, equation, anchor: none) = block(spacing: 1.1em, layout(page => {
  let room = page.width - measure(number).width - 12pt
  let width = measure(equation).width
  anchor
  grid(
    columns: (1fr, auto), align: horizon,
    if width > room { scale(room / width * 100%, reflow: true, box(width: width, equation)) } else { equation },
    number,
  )
}))

#let box-out(body, lead: false) = block(
  width: 100%, inset: (x: 11pt, y: 9pt), spacing: 1.2em, breakable: false,
  fill: if lead { tint } else { luma(96%) },
  stroke: (left: 2.5pt + if lead { navy } else { luma(65%) }),
  body,
)

#let reference-entry(body) = block(spacing: 0.7em, {
  set text(9.5pt)
  set par(hanging-indent: 1.5em, justify: false, leading: 0.52em)
  body
  parbreak()
})

#let definition(term, meaning) = block(spacing: 0.8em, {
  par(hanging-indent: 1.5em)[#strong(term)#h(0.8em)#meaning]
})

#let untitled-part() = [#pagebreak(weak: true)#metadata(none)<untitled-part>]

#let contents() = {
  show outline.entry: it => {
    let number = if it.element.numbering != none { (it.element.numbering)() }
    let is-part = it.level == 1
    show link: set text(if is-part { navy } else { black })
    set text(10pt, weight: if is-part { "bold" } else { "regular" })
    let leader = if not is-part { text(grey, repeat(gap: 0.35em)[.]) }
    block(above: if is-part { 1.25em } else { 0.58em }, below: 0.58em, sticky: is-part, link(
      it.element.location(),
      grid(
        columns: (if is-part { 0em } else { 2em }, 1fr, 2em), align: (left, left, right + bottom),
        text(grey, number), [#it.element.body #box(width: 1fr, leader)], it.page(),
      ),
    ))
  }
  heading(level: 2, outlined: false, bookmarked: true)[Contents]
  outline(title: none, depth: 2)
}
