-- Makes the numbers of chapters, captions and equations into SEQ fields, and references to them
-- into REF fields. Each field holds the number that the web pages show, and updates to the same.
--
-- "Table 3.1" is Table {SEQ Chapter \c}.{SEQ Table}, and each chapter's heading hides a
-- {SEQ Table \r 0}. Word's usual STYLEREF and \s would do, but LibreOffice ignores them.
-- A chapter such as PW12 is not a count, so its captions take it from the heading, by STYLEREF.

local KINDS = { "Figure", "Table", "Equation" }
local BOLD, HIDDEN = "<w:rPr><w:b/></w:rPr>", "<w:rPr><w:vanish/></w:rPr>"
local counts = { Chapter = 0, Figure = 0, Table = 0, Equation = 0 } -- as Word will have them
local plain_counts = { Figure = 0, Table = 0, Equation = 0 } -- these run on through the book
local chapter -- the number of the present one, if it has any
local NUMBER_STYLE = "Chapter Number"
local targets = {} -- by id
local bookmarks = 100000 -- above pandoc's own ids

local function openxml(xml) return pandoc.RawInline("openxml", xml) end
local function literal(text) return (text:gsub("[.-]", "%%%0")) end -- in a pattern

local function field(code, result, format)
  local function run(xml) return "<w:r>" .. (format or "") .. xml .. "</w:r>" end
  local function mark(kind) return run('<w:fldChar w:fldCharType="' .. kind .. '"/>') end
  local instruction = run('<w:instrText xml:space="preserve"> ' .. code .. " </w:instrText>")
  return pandoc.Inlines { openxml(mark("begin") .. instruction .. mark("separate")) }
    .. pandoc.Inlines(result) .. { openxml(mark("end")) }
end

-- Word hides the bookmarks whose names begin with an underscore.
local function bookmark(inlines)
  bookmarks = bookmarks + 1
  local name = "_Ref" .. bookmarks
  local start = ('<w:bookmarkStart w:id="%d" w:name="%s"/>'):format(bookmarks, name)
  local stop = ('<w:bookmarkEnd w:id="%d"/>'):format(bookmarks)
  return pandoc.Inlines { openxml(start) } .. inlines .. { openxml(stop) }, name
end

local function next_number(kind, digits, format)
  local jump = tonumber(digits) == counts[kind] + 1 and "" or " \\r " .. digits
  counts[kind] = tonumber(digits)
  return field("SEQ " .. kind .. jump .. " \\* ARABIC", digits, format)
end

-- The fields for a label such as "Table 3.1" or "(3.1)", with a bookmark around its number.
local function label(kind, id, text)
  local format = kind ~= "Equation" and BOLD -- LibreOffice formats a result like the field's code
  local prefix = chapter and chapter .. "." or ""
  local before, digits, after = text:match("^(%D*)" .. literal(prefix) .. "(%d+)(%D*)$")
  if not digits then return nil end
  local number = pandoc.Inlines {}
  if chapter then
    local code = chapter:match("^%d+$") and "SEQ Chapter \\c" or 'STYLEREF "' .. NUMBER_STYLE .. '"'
    number = field(code, chapter, format) .. { pandoc.Str(".") }
  else
    plain_counts[kind] = tonumber(digits)
  end
  local marked, name = bookmark(number .. next_number(kind, digits, format))
  targets["#" .. id] = { name = name, number = prefix .. digits }
  return pandoc.Inlines(before) .. marked .. pandoc.Inlines(after)
end

local function Header(header)
  if header.level ~= 2 then return nil end
  local first = header.content[1]
  local number = first and first.t == "Span" and first.classes:includes("section-number")
    and pandoc.utils.stringify(first)
  if number and number:match("^%d+$") then
    first.content = next_number("Chapter", number)
  elseif number then
    first.attributes["custom-style"] = NUMBER_STYLE
  end
  if number or chapter then
    for _, kind in ipairs(KINDS) do
      counts[kind] = number and 0 or plain_counts[kind]
      local code = ("SEQ %s \\r %d \\h"):format(kind, counts[kind])
      header.content:extend(field(code, {}, HIDDEN))
    end
  end
  chapter = number
  return header
end

-- A numbered caption begins with its label in bold, and a full stop.
local function captioned(exhibit)
  local line = exhibit.caption.long[1]
  local first = line and (line.t == "Plain" or line.t == "Para") and line.content[1]
  local text = first and first.t == "Strong" and pandoc.utils.stringify(first):match("^(.*%d)%.$")
  local fields = text and label(exhibit.t, exhibit.identifier, text)
  if not fields then return nil end
  first.content = fields .. { pandoc.Str(".") }
  return exhibit
end

-- word_equations.py moves the number up beside its equation.
local function Div(div)
  local text = div.classes:includes("equation") and div.attributes.number
  if not text then return nil end
  local number = pandoc.Para(label("Equation", div.identifier, text) or text)
  div.content:insert(pandoc.Div(number, { ["custom-style"] = "Equation Number" }))
  return div
end

-- Only the number is a field: LibreOffice breaks a line inside "Table 3.1", and may lose the rest.
-- MERGEFORMAT keeps Word from copying the caption's bold.
local function Link(link)
  local target = targets[link.target]
  if not target then return nil end
  local pattern = "^(%D*)" .. literal(target.number) .. "(%D*)$"
  local before, after = pandoc.utils.stringify(link.content):match(pattern)
  if not before then return nil end
  local reference = field("REF " .. target.name .. " \\h \\* MERGEFORMAT", target.number)
  return pandoc.Inlines(before) .. reference .. pandoc.Inlines(after)
end

return {
  { traverse = "topdown", Header = Header, Figure = captioned, Table = captioned, Div = Div },
  { Link = Link },
}
