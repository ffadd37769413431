-- Writes the manuscript's exhibits, boxes and parts as calls to elements.typ and tables.typ.

local function raw(code) return pandoc.RawInline("typst", code) end
local function raw_block(code) return pandoc.RawBlock("typst", code) end
local function quoted(text) return '"' .. text:gsub('[\\"]', "\\%0") .. '"' end
local function anchor(id) return id == "" and "" or "#metadata(none)<" .. id .. ">" end

-- Inlines between two pieces of Typst code.
local function between(before, inlines, after)
  return pandoc.Inlines { raw(before) } .. pandoc.Inlines(inlines) .. { raw(after) }
end

local function inlines_of(blocks) return pandoc.utils.blocks_to_inlines(blocks, { pandoc.Space() }) end

-- The longest few words of some cells: a column can be no narrower than these.
local function longest_words(cells)
  local words = pandoc.List()
  for _, cell in ipairs(cells) do
    words:insert(pandoc.Inlines {})
    for _, inline in ipairs(cell) do
      if inline.t == "Space" then words:insert(pandoc.Inlines {}) else words[#words]:insert(inline) end
    end
  end
  local sized = words:map(function(word)
    return { word = word, size = utf8.len(pandoc.utils.stringify(word)) }
  end)
  sized:sort(function(a, b) return a.size > b.size end)
  return pandoc.List { table.unpack(sized, 1, math.min(#sized, 6)) }:map(function(each)
    return each.word
  end)
end

-- "(" .. "[cell]," for each .. "),". The empty string keeps "= a" or "- b" from being markup.
local function array(cells)
  local code = pandoc.Inlines { raw("(") }
  for _, cell in ipairs(cells) do code:extend(between('[#"";', cell, "],")) end
  return code .. { raw("),") }
end

local keys = 0
local function new_key()
  keys = keys + 1
  return quoted("exhibit-" .. keys)
end

-- How many empty cells each row begins with, short of its last.
local function leading_blanks(rows)
  return "(" .. table.concat(rows:map(function(row)
    local count = 0
    while count + 1 < #row.cells and #inlines_of(row.cells[count + 1].contents) == 0 do count = count + 1 end
    return count .. ","
  end)) .. ")"
end

-- "Table 3.1." of a numbered exhibit, or else nothing.
local function number_of(exhibit)
  local first = inlines_of(exhibit.caption.long)[1]
  return first and first.t == "Strong" and pandoc.utils.stringify(first):match("^.*%d%.$") or ""
end

-- Numbered exhibits float, but not where there is too little text to fill their place: on the front
-- page, alone under a heading, or as the tables of an appendix or of a long series.
local function mark_placings(document)
  local usual, under_heading = { Figure = "whole", Table = "whole" }, nil
  local series = pandoc.List()
  local function visit(blocks)
    for _, block in ipairs(blocks) do
      if block.t == "Header" or (block.t == "Div" and block.classes:includes("untitled-part")) then
        if block.t == "Div" or block.level == 1 then
          usual = { Figure = "float", Table = block.classes:includes("appendices") and "here" or "float" }
        end
        for _, exhibit in ipairs(under_heading or {}) do exhibit.attributes.placing = nil end
        under_heading, series = pandoc.List(), pandoc.List()
      elseif usual[block.t] then
        if number_of(block) ~= "" then block.attributes.placing = usual[block.t] end
        if under_heading then under_heading:insert(block) end
        if block.t == "Table" then series:insert(block) else series = pandoc.List() end
        for _, each in ipairs(#series > 4 and series or {}) do each.attributes.placing = nil end
      elseif block.t == "Div" and not block.classes:includes("admonition") then
        visit(block.content)
      elseif pandoc.utils.stringify(block) ~= "" then
        under_heading, series = nil, pandoc.List()
      end
    end
  end
  visit(document.blocks)
  return document
end

local function Table(source)
  local rows = source.head.rows:clone()
  for _, body in ipairs(source.bodies) do rows:extend(body.body) end
  local caption = inlines_of(source.caption.long)
  local code = between(
    "#book-table(key: " .. new_key() .. ", name: " .. quoted(pandoc.utils.stringify(caption))
      .. ", number: " .. quoted(number_of(source)) .. ", blanks: " .. leading_blanks(rows)
      .. ", placing: " .. quoted(source.attributes.placing or "here")
      .. ", origin: " .. quoted(source.attributes.place or "") .. ", anchor: ["
      .. anchor(source.identifier) .. "], caption: [", caption, "],")
  for column, spec in ipairs(source.colspecs) do
    local cells = rows:map(function(row)
      return row.cells[column] and inlines_of(row.cells[column].contents) or pandoc.Inlines {}
    end)
    local side = ({ AlignRight = "right", AlignCenter = "center" })[spec[1]] or "left"
    code:extend(between("(align: " .. side .. ", cells: ", array(cells), "words: "))
    code:extend(array(longest_words(cells)) .. { raw("),") })
  end
  return pandoc.Plain(code .. { raw(")") })
end

local function picture(image)
  return "image(" .. quoted(image.src) .. ", alt: " .. quoted(pandoc.utils.stringify(image.caption)) .. ")"
end

local function Figure(figure)
  local image
  figure.content:walk { Image = function(found) image = found end }
  local float = figure.attributes.placing == "float" and new_key() or "none"
  local call = "#book-figure(" .. picture(image) .. ", float: " .. float .. ", anchor: [" .. anchor(figure.identifier) .. "])["
  return pandoc.Plain(between(call, inlines_of(figure.caption.long), "]"))
end

local function Header(header)
  local call, first = "#heading(level: " .. header.level, header.content[1]
  if first and first.t == "Span" and first.classes:includes("section-number") then
    call = call .. ", numbering: (..) => " .. quoted(pandoc.utils.stringify(first))
    header.content = { table.unpack(header.content, 3) }
  end
  if header.attributes.species then call = call .. ", supplement: " .. quoted(header.attributes.species) end
  local label = header.identifier:match("^ref%d+$") and "<" .. header.identifier .. ">" or ""
  local heading = pandoc.Plain(between(call .. ')[#"";', header.content, "]" .. label))
  return header.level == 2 and { raw_block("#place.flush()"), heading } or heading
end

local function Div(div)
  local function wrapped(call) return pandoc.Blocks { raw_block(call .. "[") } .. div.content .. { raw_block("]") } end
  if div.classes:includes("equation") then
    local number = quoted(div.attributes.number or "")
    local call = "#book-equation(" .. number .. ", anchor: [" .. anchor(div.identifier) .. "])["
    return pandoc.Plain(between(call, inlines_of(div.content), "]"))
  elseif div.classes:includes("admonition") then
    return wrapped("#box-out(lead: " .. tostring(div.classes:includes("finding")) .. ")")
  elseif div.classes:includes("citation") then
    return wrapped("#reference-entry")
  elseif div.classes:includes("contents") then
    return raw_block("#contents()")
  elseif div.classes:includes("untitled-part") then
    return raw_block("#untitled-part()")
  elseif div.classes:includes("cell_output") then
    return wrapped("#block(width: 100%, spacing: 1.2em)")
  end
  return div.content
end

local function DefinitionList(list)
  return list.content:map(function(item)
    local meanings = pandoc.Blocks {}
    for _, blocks in ipairs(item[2]) do meanings:extend(blocks) end
    return pandoc.Plain(between('#definition[#"";', item[1], "]") .. between('[#"";', inlines_of(meanings), "]"))
  end)
end

local function Span(span)
  if span.classes:includes("footnote") then return pandoc.Note(pandoc.Plain(span.content)) end
  if span.classes:includes("section-number") then return nil end
  return span.identifier == "" and span.content or between(anchor(span.identifier), span.content, "")
end

-- An empty comment keeps Typst from reading -- as a dash, or ... as an ellipsis.
local function Str(word)
  local text, pieces, start = word.text, pandoc.Inlines {}, 1
  for at = 2, #text do
    if text:match("^%-[-?]", at - 1) or text:match("^%.%.", at - 1) then
      pieces:extend { pandoc.Str(text:sub(start, at - 1)), raw("/**/") }
      start = at
    end
  end
  return start > 1 and pieces .. { pandoc.Str(text:sub(start)) } or nil
end

local function Pandoc(document)
  document.blocks:insert(1, raw_block('#import "elements.typ": *\n#import "tables.typ": book-table'))
  return document
end

return {
  { Pandoc = mark_placings },
  { Span = Span, Str = Str },
  { DefinitionList = DefinitionList },
  { Table = Table, Figure = Figure, Header = Header, Div = Div, Pandoc = Pandoc },
}
