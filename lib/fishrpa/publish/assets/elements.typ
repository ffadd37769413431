// What pdf.lua calls. Sphinx has already numbered everything, so nothing is counted here.

#let text-width = 6.3in
#let text-height = 9in
#let top-margin = 1.05in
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

// Marks what no float may pass or split.
#let barrier(body) = [#metadata(none)<barrier>#body#metadata(none)<barrier-end>]

// At the top of this page or the next, but at the foot if a heading or a barrier lies above it on
// the page. With one below it too, it stays where the text puts it. All three take the same room
// and so move no page break, and the layout soon settles. Typst keeps floats in order, and pdf.lua
// has them all set before the next chapter.
#let floating(key, body) = context {
  let page-of(found) = found.map(it => it.location().page())
  let own = page-of(query(label(key))).at(0, default: none)
  let chapters = heading.where(level: 1).or(heading.where(level: 2))
  let follows = own in page-of(query(chapters.or(<barrier-end>).before(here())))
  let precedes = own in page-of(query(chapters.or(<barrier>).after(here())))
  let (marked, clearance) = (block(width: 100%)[#metadata(none)#label(key)#body], 1.9em)
  if follows and precedes {
    place(dy: 0.5em, marked)
    v(measure(block(width: 100%, body), width: text-width).height + clearance)
  } else {
    place(if follows { bottom } else { top }, float: true, clearance: clearance, marked)
  }
}

// `float` is a key of its own, or none for a figure that stays where the text puts it.
#let book-figure(picture, caption, anchor: none, float: none) = {
  let body = block(width: 100%, spacing: 1.4em, breakable: false, {
    anchor
    block(below: 0.7em, width: 100%, align(center, picture))
    caption-text(caption)
  })
  if float == none { body } else { floating(float, body) }
}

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

// A tall box may break, rather than leave a gap, but no float comes between its pieces.
#let box-out(body, lead: false) = context {
  let is-tall = measure(body, width: text-width - 22pt).height > 25% * text-height
  if is-tall { place.flush() }
  block(
    width: 100%, inset: (x: 11pt, y: 9pt), spacing: 1.2em, breakable: is-tall,
    fill: if lead { tint } else { luma(96%) },
    stroke: (left: 2.5pt + if lead { navy } else { luma(65%) }),
    if is-tall { barrier(body) } else { body },
  )
}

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

#let number-of(chapter) = if chapter.numbering != none { (chapter.numbering)() }

#let lines-in-column = 42

// On one page if it can be, with two columns for a long book.
#let contents() = context {
  let entries = query(heading.where(outlined: true)).filter(it => it.level <= 2)
  let is-long = entries.len() > lines-in-column
  set text(if is-long { 9.5pt } else { 10.5pt }, hyphenate: false)
  set par(justify: false, leading: 0.45em)
  let indent = calc.max(0pt, ..entries.map(it => measure[#number-of(it)].width)) + 8pt
  // The second column opens with the part nearest the middle, if both columns then fit.
  let turn = range(entries.len())
    .filter(i => entries.at(i).level == 1 and calc.max(i, entries.len() - i) <= lines-in-column)
    .sorted(key: i => calc.abs(2 * i - entries.len()))
    .map(i => entries.at(i).location())
    .at(0, default: none)
  show outline.entry: it => {
    let is-part = it.level == 1
    show link: set text(if is-part { navy } else { black })
    set text(weight: if is-part { "bold" } else { "regular" })
    let leader = if not is-part { text(grey, repeat(gap: 0.35em)[.]) }
    if is-long and it.element.location() == turn { colbreak() }
    block(above: if is-part { 1.6em } else { 0.72em }, below: 0.72em, sticky: is-part, link(
      it.element.location(),
      grid(
        columns: (if is-part { 0em } else { indent }, 1fr, 2em), align: (left, left, right + bottom),
        text(grey, number-of(it.element)), [#it.element.body #box(width: 1fr, leader)], it.page(),
      ),
    ))
  }
  block(above: 24pt, breakable: is-long and turn == none, {
    heading(level: 2, outlined: false, bookmarked: true)[Contents]
    columns(if is-long { 2 } else { 1 }, gutter: 2.4em, outline(title: none, depth: 2))
  })
}
