// Tables that fit the width of the text, and stop the build rather than overrun it.
#import "elements.typ": barrier, caption-text, floating, grey, text-height, text-width

// Type size and the gap between columns, in the order in which they are tried.
#let settings = ((9pt, 10pt), (8.2pt, 7pt), (7.4pt, 5pt))
// Shares of the page. A table floats in one piece up to the first. One that stays where the text
// puts it may break, but no piece up to the second does.
#let tallest-float = 85%
#let kept-together = 22%
#let fewest-rows = 3 // on either side of a break

// Columns are spread to fill the line, but no further apart than the eye can follow a row.
#let most-slack = 60pt

#let widest(cells) = calc.max(0pt, ..cells.map(cell => measure(cell).width)) + 0.1pt

// Widen columns towards `wanted` within `room`. What is short is shared by the square root of each
// column's `bulk`, so that neither sentences nor one long cell squeeze the rest to a word a line.
#let widen(widths, wanted, bulk, room) = {
  let needs = widths.zip(wanted).map(((width, want)) => calc.max(want - width, 0pt))
  let weight(i) = calc.sqrt(bulk.at(i).pt())
  let spare = room - widths.sum()
  let order = range(widths.len()).filter(i => needs.at(i) > 0pt).sorted(key: i => needs.at(i) / weight(i))
  for (done, i) in order.enumerate() {
    let share = calc.min(needs.at(i), spare * weight(i) / order.slice(done).map(weight).sum())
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
  let cells = columns.map(column => column.cells.map(cell => width-of((cell,))))
  let bulk = cells.map(array.sum)
  widths = widen(widths, cells.map(column => calc.max(0pt, ..column.slice(1))), bulk, room)
  widths = widen(widths, cells.map(array.first), bulk, room)
  let slack = calc.min((room - widths.sum()) / widths.len(), most-slack)
  // A first column of numbers would only be pushed away from the margin.
  widths.enumerate().map(((x, width)) => if x == 0 and columns.at(0).align == right { width } else { width + slack })
}

// The rows that no break may come before: those near either end of the table or of a group, and
// all of a small group. A row with no label of its own is in the group of the row above.
#let tied-rows(blanks, most) = {
  let starts = range(1, blanks.len()).filter(y => y == 1 or blanks.at(y) == 0) + (blanks.len(),)
  let ends(start, end) = range(start + 1, end).filter(y => (
    end - start <= most or y - start < fewest-rows or end - y < fewest-rows
  ))
  ends(1, blanks.len()) + starts.windows(2).map(pair => ends(..pair)).flatten()
}

// An empty last column holds those rows together, with cells that span up to `most` of them.
#let ties(blanks, most) = {
  let (tied, spans) = (tied-rows(blanks, most), ())
  for y in range(1, blanks.len()) {
    if y in tied and spans.last() < most { spans.last() += 1 } else { spans.push(1) }
  }
  spans.map(span => ((table.cell(rowspan: span)[],),) + ((),) * (span - 1)).sum(default: ())
}

// Where a page opens within a group, its labels are given again. They take no room, so they move
// no page break.
#let with-labels-again(rows, blanks, widths, key) = range(1, rows.len()).map(y => {
  let mark(y) = label(key + "-" + str(y))
  let row = rows.at(y)
  for x in range(blanks.at(y)) {
    let source = range(1, y).rev().find(above => blanks.at(above) <= x)
    if source == none { continue }
    row.at(x) = context if query(mark(y - 1)).any(it => it.location().page() < here().page()) {
      place(top, block(width: widths.at(x), rows.at(source).at(x)))
    }
  }
  row.last() = [#metadata(none)#mark(y)#row.last()]
  row
})

// Each column is (align, cells, words): its header is the first cell, and `words` are its longest.
// `blanks` counts the empty cells that each row begins with, and `key` is the table's own.
#let book-table(
  key: "", name: "", number: "", origin: "", anchor: none, caption: none, blanks: (),
  placing: "here", ..arguments,
) = context {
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
      + "transpose it. It is in " + origin + ". " + name,
  )

  let rows = range(columns.first().cells.len()).map(i => columns.map(column => column.cells.at(i)))
  let last-row = rows.len() - 1
  // Rows that wrap need more space between them, to be told apart.
  let wraps = columns.zip(widths).any(((column, width)) => (
    widest(column.cells.slice(1).map(cell => text(size, cell))) > width + 0.2pt
  ))
  let space = if wraps { 3.8pt } else { 2.9pt }
  let is-grouped = blanks.slice(1).any(count => count > 0)
  let above(y) = if y <= 1 { 4.5pt } else if is-grouped and blanks.at(y) == 0 and blanks.at(y - 1) > 0 {
    space + 3pt
  } else { space }
  let set-out(cells, corner: []) = {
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
      inset: (_, y) => (x: 0pt, top: above(y), bottom: if y in (0, last-row) { 4.5pt } else { space }),
      align: (x, y) => columns.at(x, default: (align: left)).align + if y == 0 { bottom } else { top },
      table.header(table.hline(stroke: 0.8pt), ..rows.first(), corner, table.hline(stroke: 0.4pt)),
      ..cells.flatten(),
      table.hline(stroke: 0.8pt),
    )
  }
  let whole = set-out(rows.slice(1).map(row => row + ([],)))
  let share = measure(whole, width: text-width).height / text-height * 100%
  if placing == "float" and share <= tallest-float { return floating(key, whole) }

  let fixed(body, breakable) = {
    if number != "" {
      place.flush() // or it could pass an earlier table
      body = barrier(body)
    }
    block(width: 100%, spacing: 1.5em, breakable: breakable, body)
  }
  if share <= (if placing == "whole" { tallest-float } else { kept-together }) {
    return fixed(whole, false)
  }
  let most = calc.max(1, calc.floor(last-row * (kept-together / share)))
  let cells = with-labels-again(rows, blanks, widths, key).zip(ties(blanks, most))
  let continued = context if query(label(key + "-1")).any(it => it.location().page() < here().page()) {
    let width = widths.sum() + gap * (widths.len() - 1)
    place(top + left, dx: -width, dy: -15pt, box(width: width, text(8.5pt)[*#number* _Continued._]))
  }
  fixed(set-out(cells, corner: if number != "" { continued }), true)
}
