-- Gives the manuscript's boxes, equations, pictures and contents their Word form.

local meta

local function styled(name, blocks) return pandoc.Div(blocks, { ["custom-style"] = name }) end
local function openxml(xml) return pandoc.RawInline("openxml", xml) end
local function field(kind) return openxml('<w:r><w:fldChar w:fldCharType="' .. kind .. '"/></w:r>') end
local page_break = pandoc.RawBlock("openxml", '<w:p><w:r><w:br w:type="page"/></w:r></w:p>')

-- Only a Para takes the style of the Div around it.
local function paragraphs(blocks)
  return blocks:walk { Plain = function(line) return pandoc.Para(line.content) end }
end

-- A picture has the width that its author gave it, or else its natural one.
local function Image(image)
  local size = image.attributes
  size.width = size.width or (";" .. (size.style or "")):match(";%s*width:%s*([^;]+)")
  if image.src:lower():match("%.svg$") then
    local _, svg = pandoc.mediabag.fetch(image.src)
    image.src = meta.bitmaps .. "/" .. pandoc.utils.sha1(svg) .. ".png"
    if not (size.width or size.height) then
      local _, png = pandoc.mediabag.fetch(image.src)
      size.width = ("%.3fin"):format(pandoc.image.size(png).width / tonumber(meta.ppi))
    end
  end
  return image
end

-- Pictures that stand alone and outside a figure, such as a notebook's output.
local function pictures(line)
  local shown = line.content:filter(function(each) return each.t ~= "SoftBreak" and each.t ~= "Space" end)
  if #shown > 0 and not shown:find_if(function(each) return each.t ~= "Image" end) then
    return styled("Picture", pandoc.Para(line.content)), false
  end
end

local function Figure(figure)
  if #figure.caption.long > 0 then return figure, false end
  return pandoc.Div(figure.content, { id = figure.identifier })
end

-- pandas leaves it to the browser's style sheet to line its numbers up.
local function Table(source)
  if not source.classes:includes("dataframe") then return nil end
  source.colspecs = source.colspecs:map(function(spec, column)
    return { column > 1 and spec[1] == "AlignDefault" and "AlignRight" or spec[1], spec[2] }
  end)
  return source
end

local function Math(math)
  -- As an array, since LibreOffice prints the & of an aligned equation. It also needs
  -- something, however narrow, before an equals sign.
  if math.mathtype == "DisplayMath" then
    math.text = math.text:gsub("&%s*=", "&\\text{\u{200b}}=")
    math.text = math.text:gsub("\\begin{aligned}", "\\begin{array}{ll}"):gsub("\\end{aligned}", "\\end{array}")
  end
  -- It drops wide spaces too, unless they are text.
  math.text = math.text:gsub("\\(q?)quad%f[%A]", function(twice)
    return "\\text{" .. ("\u{a0}"):rep(twice == "" and 4 or 8) .. "}"
  end)
  return math
end

local function Div(div)
  if div.classes:includes("equation") then
    div.content = { styled("Equation", paragraphs(div.content)) }
    return div
  elseif div.classes:includes("admonition") then
    local blocks = paragraphs(div.content)
    if #blocks > 1 then blocks[1] = styled("Finding Title", { blocks[1] }) end
    return styled("Finding", blocks)
  elseif div.classes:includes("citation") then
    return styled("Bibliography", div.content)
  elseif div.classes:includes("untitled-part") then
    return page_break
  end
end

-- Below the heading of its part, so that it stays out of the contents and the page's header.
local function Header(header)
  local name = header.attributes.species or ""
  if name ~= "" then return { header, styled("Scientific Name", pandoc.Para(name)) } end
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
  if #lines == 0 then return {} end
  local code = '<w:r><w:instrText>TOC \\o "1-2" \\h</w:instrText></w:r>'
  lines[1].text = pandoc.Inlines { field("begin"), openxml(code), field("separate") } .. lines[1].text
  lines[#lines].text:insert(field("end"))
  return pandoc.Blocks { styled("TOC Heading", pandoc.Para("Contents")) }
    .. lines:map(function(line) return styled("toc " .. line.level, pandoc.Para(line.text)) end)
end

-- word/document.py puts the title page before the first page break.
local function Pandoc(document)
  local listed = contents(document.blocks)
  return pandoc.Pandoc(pandoc.Blocks { page_break } .. document.blocks:walk {
    Div = function(div) return div.classes:includes("contents") and listed or nil end,
  })
end

return {
  { Meta = function(found) meta = found end },
  { Image = Image, Table = Table, Math = Math, Div = Div, Header = Header, Span = Span },
  { traverse = "topdown", Figure = Figure, Para = pictures, Plain = pictures },
  { Pandoc = Pandoc },
}
