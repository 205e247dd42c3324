-- Settles a document's conditions, and has beanalysis.publishing.composing put in the writer's changes, the numbers of
-- its sections, tables and figures, and the links to them.
--
--   ::: {when="verdict.met"} ... :::    kept only if the condition holds; `unless` is the opposite; spans work too
--   [was|will be]{}                     the first in a report, and the second where the condition `planned` holds
--   [A sentence.]{.fixed}               no writer may change it; so too for what depends on a verdict's condition
--   # Heading {series="14.2"}           tables and figures below it are numbered 14.2.1, 14.2.2, ...; "none" for none
--   # Heading {.part .unnumbered}       it begins a page, and has no number
--   [](#key)                            a link that reads "Table 14.2.1" or "Section 5.2"
--   ::: entries                         each paragraph is set beside the bold label with which it begins
--   ::: sources                         each paragraph is a reference
--   ::: unprinted                       its tables are not printed, and a link to one leads to the section
--   ::: contents / :::                  the table of contents; and so for abbreviations and references

local word = FORMAT == "docx"
local form = word and "openxml" or "typst"
local conditions, python, setup = {}, os.getenv("QUARTO_PYTHON") or "python3", ""

local function fail(message)
  io.stderr:write(message .. "\n")
  os.exit(1)
end

local function unhex(text)
  return ((text or ""):gsub("%x%x", function(pair) return string.char(tonumber(pair, 16)) end))
end

local function has(element, class) return element.classes:includes(class) end

-- A render keeps each exhibit's markup in a file beside its snapshot. The path starts at the document's folder, since
-- Lua on Windows cannot open every path that is not ASCII.
local function fetch(text)
  local name = text:match("^@FILE:(%x+)@$")
  if not name then return text end
  local file <close> = assert(io.open("../blocks/" .. name, "rb"))
  return file:read("a")
end

local function of_this_format(block)
  if block.format == "html" and block.text:match("^<!%-%-") then return {} end
  if block.format ~= "typst" and block.format ~= "openxml" then return nil end
  return block.format == form and pandoc.RawBlock(form, fetch(block.text)) or {}
end

-- 1. The conditions.

local function read_cell(div)
  if has(div, "cell") or has(div, "cell-output") then return div.content end
  if not has(div, "conditions") then return nil end
  for name in div.attributes["true"]:gmatch("%S+") do conditions[name] = true end
  for name in div.attributes["false"]:gmatch("%S+") do conditions[name] = false end
  python, setup = unhex(div.attributes.python), fetch(div.content[1].text)
  return {}
end

local function holds(element)
  local all = true
  for wanted, list in pairs({ [true] = element.attributes.when or "", [false] = element.attributes.unless or "" }) do
    for name in list:gmatch("%S+") do
      if conditions[name] == nil then fail("error: there is no condition '" .. name .. "'") end
      all = all and conditions[name] == wanted
    end
  end
  return all
end

-- A link may still name a table that a condition leaves out.
local function stand_ins(div)
  local left = pandoc.Blocks({})
  div:walk({ Div = function(inner)
    if has(inner, "exhibit") or has(inner, "stand-in") then left:insert(pandoc.Div({}, { id = inner.identifier, class = "stand-in" })) end
  end })
  return left
end

local function conditional(element)
  local when = element.attributes.when
  if has(element, "unprinted") then return stand_ins(element) end
  if not when and not element.attributes.unless then return nil end
  if not holds(element) then return element.t == "Div" and stand_ins(element) or {} end
  if when and when:find("verdict") then element.classes:insert("fixed") end
  element.attributes.when, element.attributes.unless = nil, nil
  return #element.classes > 0 and element or element.content
end

local function tensed(span)
  if span.identifier ~= "" or #span.classes > 0 or #span.attributes > 0 then return nil end
  local past, future = pandoc.utils.stringify(span):match("^([^|]*)|([^|]*)$")
  if past then return pandoc.Inlines(conditions.planned and future or past) end
end

-- 2. The outline, as beanalysis/publishing/composing/outline.py has it.

local STYLES = { Strong = { bold = true }, Emph = { italic = true }, Subscript = { script = "sub" }, Superscript = { script = "super" } }
local CLASSES = {
  bold = STYLES.Strong, italic = STYLES.Emph, sub = STYLES.Subscript, super = STYLES.Superscript,
  note = { note = true }, fixed = { fixed = true }, literal = {},
}

local function merged(...)
  local all = {}
  for _, each in ipairs({ ... }) do
    for name, value in pairs(each) do all[name] = value end
  end
  return all
end

-- Adds the runs of some inlines, and tells whether runs can say all that those do.
local function add_runs(inlines, style, runs)
  for _, inline in ipairs(inlines) do
    local inner, text = nil, nil
    if inline.t == "Str" then
      text = inline.text:gsub("’", "'") -- as in the tables, and in what users type
      -- A clause that a condition left out leaves no space before the stop.
      while text:match("^[.,;:)]+$") and #runs > 0 and runs[#runs].text == " " do runs:remove() end
    elseif inline.t == "Space" or inline.t == "SoftBreak" then
      text = " "
    elseif inline.t == "Quoted" then
      local double = inline.quotetype == "DoubleQuote"
      inline, inner = { content = { pandoc.Str(double and "“" or "'") } .. inline.content .. { pandoc.Str(double and "”" or "'") } }, style
    elseif STYLES[inline.t] then
      inner = merged(style, STYLES[inline.t])
    elseif inline.t == "Link" and inline.target:match("^#.") then
      inner = merged(style, { link = inline.target:sub(2) })
      if #inline.content == 0 then runs:insert(inner) end
    elseif inline.t == "Span" and inline.identifier == "" and #inline.classes > 0 then
      inner = style
      for _, class in ipairs(inline.classes) do
        if not CLASSES[class] then return false end
        inner = merged(inner, CLASSES[class])
      end
      if (inline.attributes.text or "") ~= "" then runs:insert(merged(inner, { text = unhex(inline.attributes.text) })) end
    else
      return false
    end
    if text then runs:insert(merged(style, { text = text })) end
    if inner and not add_runs(inline.content, inner, runs) then return false end
  end
  return true
end

local function runs_of(inlines, style)
  local runs = pandoc.List()
  return add_runs(inlines, style, runs) and runs or nil
end

-- The paragraphs of a block and of the lists within it, or nil if it holds anything else.
local function paragraphs_of(block, context, lists, begins_item)
  if block.t == "Para" or block.t == "Plain" then
    local runs = runs_of(block.content, { fixed = context.fixed })
    return runs and pandoc.List({ { kind = "Paragraph", runs = runs, lists = lists, begins_item = begins_item, style = context.style } })
  end
  if block.t ~= "BulletList" and block.t ~= "OrderedList" then return nil end
  local all, within = pandoc.List(), lists .. { block.t == "BulletList" and "-" or block.start .. "." }
  for _, item in ipairs(block.content) do
    for place, inner in ipairs(item) do
      local own = paragraphs_of(inner, context, within, place == 1)
      if not own then return nil end
      all:extend(own)
    end
  end
  return all
end

local function heading_of(header)
  return {
    kind = "Heading",
    runs = runs_of(header.content, {}) or { { text = pandoc.utils.stringify(header) } },
    level = header.level,
    key = header.identifier:match("^s%-.*") or "",
    series = header.attributes.series,
    numbered = not has(header, "unnumbered"),
    new_page = has(header, "part"),
  }
end

local function part_of(div, source)
  local given = div.attributes
  if has(div, "exhibit") then
    return {
      kind = "Placed", key = div.identifier, label = given.kind, title = unhex(given.name), number = unhex(given.number),
      landscape = given.landscape == "true", own = given.own == "true", words = unhex(given.words), source = source,
    }
  elseif has(div, "stand-in") then
    return { kind = "StandIn", key = div.identifier, runs = div.content[1] and runs_of(div.content[1].content, {}) }
  end
  for _, what in ipairs({ "contents", "abbreviations", "references" }) do
    if has(div, what) then return { kind = "Generated", what = what } end
  end
end

local function add_parts(blocks, context, parts, sources)
  for _, block in ipairs(blocks) do
    local source = #sources + 1
    local part = block.t == "Header" and heading_of(block) or block.t == "Div" and part_of(block, source)
    sources:insert(block)
    if part then
      parts:insert(part)
    elseif block.t == "Div" and (has(block, "fixed") or has(block, "entries") or has(block, "sources")) then
      local style = has(block, "entries") and "entry" or has(block, "sources") and "reference" or nil
      add_parts(block.content, merged(context, { fixed = has(block, "fixed") or nil, style = style }), parts, sources)
    else
      local other = { kind = "Other", source = source, words = block.t ~= "RawBlock" and pandoc.utils.stringify(block) or nil }
      parts:extend(paragraphs_of(block, context, pandoc.List(), false) or { other })
    end
  end
end

local function links_of(blocks)
  local keys = pandoc.List()
  blocks:walk({
    Link = function(link) if link.target:match("^#.") then keys:insert(link.target:sub(2)) end end,
    RawBlock = function(block) for key in block.text:gmatch("@LINK:(.-)@") do keys:insert(key) end end,
  })
  return keys
end

-- 3. The composed document.

local function exhibit(div, number, level)
  local blocks = div.content:walk({ RawBlock = of_this_format }):walk({
    RawBlock = function(block)
      local text = block.text:gsub("@NUMBER@", function() return number end):gsub("@LEVEL@", level)
      return pandoc.RawBlock(form, text)
    end,
    CodeBlock = function(picture)
      if not word then return {} end
      local image = pandoc.Image({}, "data:image/png;base64," .. fetch(picture.text), "", { width = div.attributes.inches .. "in" })
      return pandoc.Div(pandoc.Para({ image }), { ["custom-style"] = "Picture" })
    end,
  })
  return word and { pandoc.Div(blocks, { id = div.identifier }) } or blocks
end

local function placed(sources)
  return function(div)
    if not has(div, "placed") then return nil end
    local block = sources[tonumber(div.attributes.source)] or div.content[1]
    return div.attributes.level and exhibit(block, unhex(div.attributes.number), div.attributes.level) or block
  end
end

-- Text that nothing may take for markup: not Typst, and not Quarto, which expands shortcodes even in raw text.
local function literal(text)
  if word then return pandoc.Str(text) end
  return pandoc.RawInline("typst", '#"' .. text:gsub('[\\"`<{@\n\r]', function(sign) return ("\\u{%x}"):format(sign:byte()) end) .. '";')
end

local function styled(span)
  if has(span, "note") then return pandoc.Note(pandoc.Para(span.content)) end
  if not span.attributes.text then return has(span, "fixed") and span.content or nil end
  local inline = literal(unhex(span.attributes.text))
  for _, style in ipairs({ { "sub", pandoc.Subscript }, { "super", pandoc.Superscript }, { "italic", pandoc.Emph }, { "bold", pandoc.Strong } }) do
    if has(span, style[1]) then inline = style[2]({ inline }) end
  end
  return inline
end

local function linked(links)
  return {
    Link = function(link)
      local found = links[link.target:match("^#(.+)") or ""]
      if not found then return nil end
      link.target = "#" .. found.target
      return #link.content > 0 and link or pandoc.RawInline(form, found.inline)
    end,
    RawBlock = function(block)
      if not block.text:find("@LINK:", 1, true) then return nil end
      return pandoc.RawBlock(form, (block.text:gsub("@LINK:(.-)@", function(key) return links[key].cell end)))
    end,
  }
end

function Pandoc(document)
  local blocks = document.blocks:walk({ Div = read_cell })
  blocks = blocks:walk({ Span = tensed }):walk({ Div = conditional, Span = conditional }):walk({ RawBlock = of_this_format })

  local parts, sources = pandoc.List(), pandoc.List()
  add_parts(blocks, {}, parts, sources)
  local asked = pandoc.json.encode({ word = word, setup = setup, parts = parts, links = links_of(blocks) })
  local answer = pandoc.json.decode(pandoc.pipe(python, { "-P", "-m", "beanalysis.publishing.composing" }, asked), false)
  if answer.error then fail(answer.error) end

  blocks = pandoc.read(answer.markdown, "markdown").blocks:walk({ Div = placed(sources) })
  document.blocks = blocks:walk(linked(answer.links)):walk({ Span = styled })
  document.meta.title = nil -- the title page comes from the study
  return document
end
