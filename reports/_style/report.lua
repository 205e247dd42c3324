-- Settles a document's conditions, numbers its sections, tables and figures, and fills in the links to them.
--
--   ::: {when="verdict.met"} ... :::    kept only if the condition holds; `unless` is the opposite; spans work too
--   # Heading {series="14.2"}           tables and figures below it are numbered 14.2.1, 14.2.2, ...
--   [](#key)                            a link that reads "Table 14.2.1" or "Section 5.2"
--   ::: contents / :::                  the table of contents
local word = FORMAT == "docx"
local conditions, names, own_keys = {}, {}, {}
local entries = { Section = pandoc.List(), Table = pandoc.List(), Figure = pandoc.List() }

local function fail(message)
  io.stderr:write("error: " .. message .. "\n")
  os.exit(1)
end

local function unhex(text)
  return (text:gsub("%x%x", function(pair) return string.char(tonumber(pair, 16)) end))
end

local function raw(for_typst, for_word)
  return word and pandoc.RawBlock("openxml", for_word) or pandoc.RawBlock("typst", for_typst)
end

local function read_conditions(div)
  if not div.classes:includes("conditions") then return nil end
  for name in div.attributes["true"]:gmatch("%S+") do conditions[name] = true end
  for name in div.attributes["false"]:gmatch("%S+") do conditions[name] = false end
  return {}
end

local function conditional(element)
  local when, unless = element.attributes.when, element.attributes.unless
  if not when and not unless then return nil end
  local keep = true
  for wanted, list in pairs({ [true] = when or "", [false] = unless or "" }) do
    for name in list:gmatch("%S+") do
      if conditions[name] == nil then fail("there is no condition '" .. name .. "'") end
      keep = keep and conditions[name] == wanted
    end
  end
  return keep and element.content or {}
end

-- Ends the pages so far, and turns those that follow.
local function turn(to_landscape)
  local ended = to_landscape and 'w:w="12240" w:h="15840"' or 'w:w="15840" w:h="12240" w:orient="landscape"'
  return raw(
    to_landscape and "#set page(..landscape)" or "#set page(..portrait)",
    "<w:p><w:pPr><w:sectPr><w:pgSz " .. ended .. "/></w:sectPr></w:pPr></w:p>"
  )
end

-- A render keeps each exhibit's markup in a file beside its snapshot. The path starts at the document's folder, since
-- Lua on Windows cannot open every path that is not ASCII.
local function fetch(text)
  local name = text:match("^@FILE:(%x+)@$")
  if not name then return text end
  local file <close> = assert(io.open("../blocks/" .. name, "rb"))
  return file:read("a")
end

local function exhibit(div, number, level)
  local escaped = number:gsub("[^%w .]", "")
  local blocks = div.content:walk({
    RawBlock = function(block)
      if (block.format == "openxml") ~= word then return {} end
      return pandoc.RawBlock(block.format, (fetch(block.text):gsub("@NUMBER@", escaped):gsub("@LEVEL@", level)))
    end,
    CodeBlock = function(picture)
      if not word then return {} end
      local image = pandoc.Image({}, "data:image/png;base64," .. fetch(picture.text), "", { width = (div.attributes.inches or "6.5") .. "in" })
      return pandoc.Div(pandoc.Para({ image }), { ["custom-style"] = "Picture" })
    end,
  })
  return word and { pandoc.Div(blocks, { id = div.identifier }) } or blocks
end

local function exhibits(block)
  return block ~= nil and block.t == "Div" and block.classes:includes("exhibit")
end

-- Whether a paragraph announces what follows it: a list or, just after a heading, a table.
local function announces(before, after)
  return after ~= nil and (after.t == "BulletList" or (before ~= nil and before.t == "Header" and exhibits(after)))
end

-- A paragraph that stays with what follows it.
local function lead_in(paragraph)
  if word then return { pandoc.Div(paragraph, { ["custom-style"] = "Lead In" }) } end
  return { raw("#block(sticky: true)[", ""), paragraph, raw("]", "") }
end

-- Text that was left out leaves no space behind, and a cell that showed nothing no block.
local function tidy(paragraph)
  local kept, spaced = pandoc.Inlines({}), false
  for _, inline in ipairs(paragraph.content) do
    if inline.t == "Space" or inline.t == "SoftBreak" then
      spaced = #kept > 0
    else
      kept:extend(spaced and { pandoc.Space(), inline } or { inline })
      spaced = false
    end
  end
  return #kept > 0 and pandoc.Para(kept) or {}
end

local function uncommented(block)
  if block.format == "html" and block.text:match("^<!%-%-") then return {} end
end

local function numbered(blocks)
  local out, counts, section, series, level, landscape = pandoc.Blocks({}), {}, {}, "14", 0, false
  for place, block in ipairs(blocks) do
    local is_exhibit = exhibits(block)
    if (is_exhibit and block.attributes.landscape == "true") ~= landscape then
      landscape = not landscape
      out:insert(turn(landscape))
    end
    if block.t == "Header" then
      level, series = block.level, block.attributes.series or series
      for depth = 1, 6 do
        section[depth] = depth <= level and (section[depth] or 0) + (depth == level and 1 or 0) or nil
      end
      local number = table.concat(section, ".")
      local id = block.identifier:match("^s%-") and block.identifier or "s-" .. number:gsub("%.", "-")
      names[id] = "Section " .. number
      local title = pandoc.Inlines({ pandoc.Str(number), pandoc.Space() }) .. block.content
      entries.Section:insert({ id = id, level = level, title = title })
      out:insert(pandoc.Header(level, title, { id = id }))
    elseif is_exhibit then
      local kind, number = block.attributes.kind, unhex(block.attributes.number or "")
      if number == "" then
        counts[kind .. series] = (counts[kind .. series] or 0) + 1
        number = kind .. " " .. series .. "." .. counts[kind .. series]
      end
      own_keys[block.identifier] = own_keys[block.identifier] or block.attributes.own == "true"
      if names[block.identifier] and own_keys[block.identifier] then fail("a key is used twice: " .. block.identifier) end
      names[block.identifier] = number:gsub("[^%w .]", "")
      local title = pandoc.Str(names[block.identifier] .. ". " .. unhex(block.attributes.name))
      entries[kind]:insert({ id = block.identifier, level = 2, title = { title } })
      out:extend(exhibit(block, number, math.min(level + 1, 4)))
    elseif block.t == "Para" and announces(blocks[place - 1], blocks[place + 1]) then
      out:extend(lead_in(block))
    else
      out:insert(block)
    end
  end
  if landscape then out:insert(turn(false)) end
  return out
end

local function name_of(key)
  return names[key] or fail("a link has no target: " .. key)
end

local function links_in_cells(block)
  if block.text:find("@NAME:", 1, true) then return pandoc.RawBlock(block.format, (block.text:gsub("@NAME:(.-)@", name_of))) end
end

local function link(element)
  local key = element.target:match("^#(.+)")
  if not key then return nil end
  local name = name_of(key)
  if #element.content > 0 then return nil end
  element.content = pandoc.Inlines(name)
  return word and element or { pandoc.RawInline("typst", "#box["), element, pandoc.RawInline("typst", "];") }
end

local function field(part) return '<w:r><w:fldChar w:fldCharType="' .. part .. '"/></w:r>' end

-- Word gets a contents field that is filled with links already; updating it adds the page numbers.
local function word_list(heading, switch, listed, properties)
  if #listed == 0 then return pandoc.List() end
  local style = '<w:pPr><w:pStyle w:val="TOCHeading"/>' .. (properties or "") .. "</w:pPr>"
  local code = '<w:r><w:instrText xml:space="preserve"> TOC ' .. switch .. " \\h \\z </w:instrText></w:r>"
  local out = pandoc.List({ raw("", "<w:p>" .. style .. "<w:r><w:t>" .. heading .. "</w:t></w:r></w:p>") })
  for index, entry in ipairs(listed) do
    local line = pandoc.Inlines({ pandoc.Link(entry.title, "#" .. entry.id) })
    if index == 1 then line:insert(1, pandoc.RawInline("openxml", field("begin") .. code .. field("separate"))) end
    if index == #listed then line:insert(pandoc.RawInline("openxml", field("end"))) end
    out:insert(pandoc.Div(pandoc.Para(line), { ["custom-style"] = "toc " .. math.min(entry.level, 2) }))
  end
  return out
end

local function contents(div)
  if not div.classes:includes("contents") then return nil end
  if not word then return raw("#contents()", "") end
  return word_list("Contents", '\\o "1-2"', entries.Section, "<w:pageBreakBefore/>")
    .. word_list("Tables", '\\t "Table Caption,2"', entries.Table)
    .. word_list("Figures", '\\t "Figure Caption,2"', entries.Figure)
    .. { raw("", '<w:p><w:r><w:br w:type="page"/></w:r></w:p>') }
end

local function unwrap_cell(div)
  if div.classes:includes("cell") or div.classes:includes("cell-output") then return div.content end
end

function Pandoc(document)
  local blocks = document.blocks:walk({ Div = unwrap_cell }):walk({ Div = read_conditions })
  blocks = blocks:walk({ Div = conditional, Span = conditional }):walk({ Para = tidy, RawBlock = uncommented })
  document.blocks = numbered(blocks):walk({ Link = link, RawBlock = links_in_cells }):walk({ Div = contents })
  document.meta.title = nil -- the title page comes from the study
  return document
end
