-- Gives the manuscript's boxes, equations, figures and contents their Word form.

local meta

local function styled(name, blocks) return pandoc.Div(blocks, { ["custom-style"] = name }) end
local function openxml(xml) return pandoc.RawInline("openxml", xml) end
local function field(kind) return openxml('<w:r><w:fldChar w:fldCharType="' .. kind .. '"/></w:r>') end
local page_break = pandoc.RawBlock("openxml", '<w:p><w:r><w:br w:type="page"/></w:r></w:p>')

local function Image(image)
  if not image.src:match("%.svg$") then return nil end
  local _, svg = pandoc.mediabag.fetch(image.src)
  image.src = meta.bitmaps .. "/" .. pandoc.utils.sha1(svg) .. ".png"
  image.attributes.width = "6.3in"
  return image
end

-- Column widths follow the length of their text; Word refines them, other readers need them.
local function Table(source)
  local rows = source.head.rows:clone()
  for _, body in ipairs(source.bodies) do rows:extend(body.body) end
  local widths, total = {}, 0
  for column in ipairs(source.colspecs) do
    local width = 1
    for _, row in ipairs(rows) do
      local text = row.cells[column] and pandoc.utils.stringify(row.cells[column].contents) or ""
      width = math.max(width, math.min(utf8.len(text), 2.5 * math.sqrt(#text)))
      for word in text:gmatch("[^ ]+") do width = math.max(width, utf8.len(word)) end
    end
    widths[column], total = width + 2, total + width + 2
  end
  source.colspecs = source.colspecs:map(function(spec, column)
    return { spec[1], widths[column] / total }
  end)
  return source
end

local function Div(div)
  if div.classes:includes("equation") then
    local number = div.attributes.number
    return div:walk { Math = function(math)
      -- As an array, since LibreOffice prints the & of an aligned equation. It also needs
      -- something, however narrow, before an equals sign.
      math.text = math.text:gsub("&%s*=", "&\\text{\u{200b}}=")
      math.text = math.text:gsub("\\begin{aligned}", "\\begin{array}{ll}"):gsub("\\end{aligned}", "\\end{array}")
      if number then math.text = math.text .. "\\text{" .. ("\u{a0}"):rep(8) .. number .. "}" end
      return math
    end }
  elseif div.classes:includes("admonition") then
    return styled("Finding", div.content:walk { Plain = function(line) return pandoc.Para(line.content) end })
  elseif div.classes:includes("citation") then
    return styled("Bibliography", div.content)
  elseif div.classes:includes("untitled-part") then
    return page_break
  end
end

local function Span(span)
  if span.classes:includes("footnote") then return pandoc.Note(pandoc.Para(span.content)) end
end

-- A contents field that is already filled in. Updating it in Word adds the page numbers.
local function contents(blocks)
  local lines = pandoc.List()
  blocks:walk { Header = function(header)
    if header.level <= 2 then lines:insert { level = header.level, text = header.content } end
  end }
  local code = '<w:r><w:instrText>TOC \\o "1-2" \\h</w:instrText></w:r>'
  lines[1].text = pandoc.Inlines { field("begin"), openxml(code), field("separate") } .. lines[1].text
  lines[#lines].text:insert(field("end"))
  return pandoc.Blocks { styled("Contents Heading", pandoc.Para("Contents")) }
    .. lines:map(function(line) return styled("toc " .. line.level, pandoc.Para(line.text)) end)
end

local function Pandoc(document)
  local listed = contents(document.blocks)
  local notes = pandoc.Blocks { pandoc.Para(meta.notice) }
  if meta.changes then
    notes:insert(pandoc.Para(pandoc.Strong("Built with changed parameters: " .. meta.changes)))
  end
  document.blocks = pandoc.Blocks { styled("Title Note", notes), page_break } .. document.blocks:walk {
    Div = function(div) return div.classes:includes("contents") and listed or nil end,
  }
  document.meta.notice, document.meta.bitmaps = nil, nil
  return document
end

return {
  { Meta = function(found) meta = found end },
  { Image = Image, Table = Table, Div = Div, Span = Span, Pandoc = Pandoc },
}
