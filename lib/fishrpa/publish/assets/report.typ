// The page, the type and the title page. The text itself is body.typ, which pandoc writes.
#import "elements.typ": amber, grey, navy, number-of, text-height, text-width, top-margin

#let front = json(bytes(sys.inputs.title-page))
#let language = front.language.split("-")

// As many of its words as fit on one line.
#let shortened(title, width, style) = {
  let (words, shown) = (title.split(), title)
  while words.len() > 1 and measure(style(shown)).width > width {
    words = words.slice(0, -1)
    shown = words.join(" ").trim(regex("[,:;]"), at: end) + "…"
  }
  style(shown)
}

// The part, and the chapter that the page begins in.
#let running-head = context {
  let current = here().page()
  let is-begun(it) = {
    let (page, y, ..) = it.location().position()
    page < current or (page == current and y < top-margin + 6pt)
  }
  let parts = query(selector(<untitled-part>).or(heading.where(level: 1)))
  let part = parts.filter(it => it.location().page() <= current).at(-1, default: none)
  let chapter = query(heading.where(level: 2)).filter(is-begun).at(-1, default: none)
  let is-titled = part != none and part.func() == heading
  if is-titled and part.location().page() == current { return }
  set text(8.5pt, grey, hyphenate: false)
  set par(justify: false)
  let capitals(words) = smallcaps(text(tracking: 0.03em, words))
  let name = if chapter != none [#number-of(chapter)#h(0.7em)#emph(chapter.body)]
  context {
    // Each may have half of the line, and whatever the other leaves.
    let (gap, whole) = (17pt, capitals(if is-titled { part.body } else { front.title }))
    let spare = calc.max(text-width / 2, text-width - measure(whole).width - 1pt)
    let width = calc.min(measure(name).width + gap + 0.1pt, spare)
    grid(
      columns: (1fr, width), align: (left + bottom, right + bottom),
      inset: (x, _) => (bottom: 4pt, left: x * gap), stroke: (bottom: 0.4pt + luma(70%)),
      if is-titled { whole } else { shortened(front.title, text-width - width, capitals) },
      name,
    )
  }
}

#let running-foot = context {
  set text(9pt, grey)
  grid(
    columns: (1fr, auto, 1fr),
    if front.changes != "" { text(8pt, amber)[Changed parameters: see the title page] },
    counter(page).display(),
  )
}

#set document(title: front.title, author: front.author, date: none)
#set page("us-letter", margin: (x: (8.5in - text-width) / 2, top: top-margin, bottom: 11in - top-margin - text-height))
#set text(10.5pt, font: ("Libertinus Serif", "STIXGeneral", "DejaVu Sans"), lang: language.first(), region: language.slice(1).find(part => part.len() == 2))
#set par(justify: true, leading: 0.62em, spacing: 0.95em)
#set smartquote(enabled: false) // Sphinx has curled those that should be
#set list(indent: 0.6em, spacing: 0.7em)
#set enum(indent: 0.6em, spacing: 0.7em)
#show link: set text(navy)
#show raw: set text(font: "DejaVu Sans Mono")
#show raw.where(block: true): it => block(fill: luma(96%), inset: 7pt, width: 100%, it)

#set heading(supplement: none)
#show heading: set text(navy, hyphenate: false)
#show heading: set par(justify: false)
#show heading.where(level: 1): it => {
  pagebreak(weak: true)
  block(
    width: 100%, inset: (top: 0.35in, bottom: 12pt), stroke: (bottom: 1.2pt + navy),
    below: 1.4em, sticky: true,
    {
      text(26pt, weight: "regular", it.body)
      h(1em)
      box(text(14pt, grey, weight: "regular", emph(it.supplement))) // a species' scientific name
    },
  )
}
#show heading.where(level: 2): it => block(above: 24pt, below: 11pt, sticky: true, {
  set text(14.5pt, weight: "semibold")
  if it.numbering == none { it.body } else {
    grid(columns: 2, column-gutter: 0.7em, text(grey, number-of(it)), it.body)
  }
})
#show heading.where(level: 3): it => block(above: 16pt, below: 8pt, sticky: true, text(11.5pt, it.body))
#show heading.where(level: 4): set text(10.5pt, weight: "regular", style: "italic")

#page({
  set par(justify: false)
  set text(hyphenate: false)
  v(1.5fr)
  block(text(32pt, navy, par(leading: 0.45em, front.title)))
  line(length: 100%, stroke: 1.2pt + navy)
  v(0.8em)
  for (name, scientific-name) in front.species {
    block(below: 0.9em, text(15pt)[#name#h(0.7em)#text(13pt, grey, emph(scientific-name))])
  }
  if front.changes != "" {
    block(above: 3em, width: 100%, inset: 10pt, fill: amber.lighten(90%), stroke: (left: 2.5pt + amber))[
      *Built with changed parameters:* #raw(front.changes)
    ]
  }
  v(3fr)
  block(text(13pt, smallcaps(front.author)))
  block(text(grey, front.notice))
})

#set page(header: running-head, footer: running-foot)
#include "body.typ"
