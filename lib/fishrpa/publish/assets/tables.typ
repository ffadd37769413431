// Tables that fit the width of the text, and stop the build rather than overrun it.
#import "elements.typ": caption-text, text-width

// Type size and the gap between columns, in the order in which they are tried.
#let settings = ((9pt, 10pt), (8.2pt, 7pt), (7.4pt, 5pt))
// A table up to this share of the page stays in one piece; a longer one may break.
#let kept-together = 22%
#let fewest-rows = 3 // on either side of a break

// Columns are spread to fill the line, but no further apart than the eye can follow a row.
#let most-slack = 60pt

#let widest(cells) = calc.max(0pt, ..cells.map(cell => measure(cell).width)) + 0.1pt

// Widen columns towards `wanted` within `room`. Small needs are met; large ones share what is left.
#let widen(widths, wanted, room) = {
  let need(i) = calc.max(wanted.at(i) - widths.at(i), 0pt)
  let spare = room - widths.sum()
  let order = range(widths.len()).sorted(key: need)
  for (done, i) in order.enumerate() {
    let waiting = order.slice(done).map(need)
    let is-small = need(i) <= calc.max(spare, 0pt) / waiting.len()
    let share = if is-small { need(i) } else { spare * (need(i) / waiting.sum()) }
    widths.at(i) += share
    spare -= share
  }
  widths
}

// None if even the single words do not fit. Headers wrap before the cells below them do.
#let column-widths(columns, size, room) = {
  let width-of(cells) = widest(cells.map(cell => text(size, cell)))
  let widths = columns.map(column => width-of(column.words))
  if widths.sum() > room { return none }
  widths = widen(widths, columns.map(column => width-of(column.cells.slice(1))), room)
  widths = widen(widths, columns.map(column => width-of(column.cells.slice(0, 1))), room)
  widths.map(width => width + calc.min((room - widths.sum()) / widths.len(), most-slack))
}

// Each column is (align, cells, words): its header is the first cell, and `words` are its longest.
#let book-table(name: "", place: "", anchor: none, caption: none, ..arguments) = context {
  let columns = arguments.pos()
  let room(gap) = text-width - gap * (columns.len() - 1)
  let fits((size, gap)) = column-widths(columns, size, room(gap))
  let (widths, size, gap) = (none, none, none)
  for setting in settings {
    if widths == none { (widths, size, gap) = (fits(setting), ..setting) }
  }
  assert(
    widths != none,
    message: "a table is too wide for the page. Give it fewer columns or shorter words, or "
      + "transpose it. It is in " + place + ". " + name,
  )

  let rows = range(columns.first().cells.len()).map(i => columns.map(column => column.cells.at(i)))
  let last-row = rows.len() - 1
  // An empty last column ties the first rows together, and the last, with cells that span them.
  let tied = calc.min(fewest-rows, calc.quo(last-row, 2))
  let tie(y) = {
    if y <= tied or y > last-row - tied {
      if y in (1, last-row - tied + 1) { (table.cell(rowspan: tied)[],) }
    } else { ([],) }
  }
  let body = {
    if name == "" { anchor } else {
      block(sticky: true, below: 0.65em, anchor + caption-text(caption))
    }
    set text(size, hyphenate: false)
    set par(justify: false, leading: 0.45em)
    set table.cell(breakable: false)
    table(
      columns: (..widths, 0pt),
      column-gutter: (..(gap,) * (widths.len() - 1), 0pt),
      stroke: none,
      inset: (_, y) => (
        x: 0pt, top: if y <= 1 { 4.5pt } else { 2.9pt }, bottom: if y in (0, last-row) { 4.5pt } else { 2.9pt },
      ),
      align: (x, y) => columns.at(x, default: (align: left)).align + if y == 0 { bottom } else { top },
      table.header(table.hline(stroke: 0.8pt), ..rows.first(), [], table.hline(stroke: 0.4pt)),
      ..range(1, rows.len()).map(y => rows.at(y) + tie(y)).flatten(),
      table.hline(stroke: 0.8pt),
    )
  }
  let height = measure(body, width: room(0pt)).height
  block(width: 100%, spacing: 1.5em, breakable: height > kept-together * page.height, body)
}
