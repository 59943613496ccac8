-- HTML, such as a DataFrame's, becomes real tables and paragraphs.
local function read_html(block)
  if block.format == "html" then return pandoc.read(block.text, "html+tex_math_dollars").blocks end
end

local function read_html_inline(inline)
  if inline.format == "html" and inline.text:match("^<br") then return pandoc.LineBreak() end
  if inline.format == "html" and inline.text:match("^<img") then
    return pandoc.utils.blocks_to_inlines(pandoc.read(inline.text, "html").blocks)
  end
end

-- A DataFrame does not say how to align its columns. Numbers go to the right.
local function align(table)
  for column, spec in ipairs(table.colspecs) do
    if spec[1] == "AlignDefault" then
      local is_numeric = column > 1
      for _, row in ipairs(table.bodies[1] and table.bodies[1].body or {}) do
        local text = row.cells[column] and pandoc.utils.stringify(row.cells[column].contents) or ""
        if text:match("%a%a%a") and not text:match("%d") then is_numeric = false end
      end
      table.colspecs[column] = { is_numeric and "AlignRight" or "AlignLeft" }
    end
  end
  for _, row in ipairs(table.head.rows) do
    for _, cell in ipairs(row.cells) do cell.alignment = "AlignDefault" end
  end
  return table
end

-- Pandoc would fetch it, and the book is built from what is on the disk.
local function refuse_remote(image)
  if not image.src:match("^data:") then
    pandoc.log.warn("the image " .. image.src .. " is not beside the notebook")
    return {}
  end
end

-- MathJax takes these habits, and pandoc does not.
local function in_plain_tex(tex)
  for old, new in pairs({ rm = "mathrm", bf = "mathbf", it = "mathit", cal = "mathcal" }) do
    tex = tex:gsub("{%s*\\" .. old .. "%f[%A]%s*", "{\\" .. new .. "\0"):gsub("\0([^{}]*)}", "{%1}}"):gsub("\0", " ")
    tex = tex:gsub("\\" .. old .. "%f[%A]%s*(%w+)", "\\" .. new .. "{%1}")
  end
  for _, size in ipairs({ "tiny", "small", "normalsize", "large", "Large", "LARGE", "huge", "Huge" }) do
    tex = tex:gsub("\\" .. size .. "%f[%A]", "")
  end
  tex = tex:gsub("\\textcolor%b{}", ""):gsub("\\color%b{}", "")
  -- Typst leaves no space between columns.
  for _, kind in ipairs({ "cases", "array" }) do
    tex = tex:gsub("\\begin{" .. kind .. "}.-\\end{" .. kind .. "}", function(rows) return (rows:gsub("&", "&\\quad ")) end)
  end
  local has_loose_rows = tex:gsub("%b{}", ""):find("\\\\") and not tex:find("\\begin")
  return has_loose_rows and "\\begin{gathered}" .. tex .. "\\end{gathered}" or tex
end

local function mend_mathematics(math)
  math.text = in_plain_tex(math.text)
  -- Pandoc would magnify a \Big bracket, strokes and all.
  math.text = math.text:gsub("\\[Bb]igg?l?([[(])", "\\left%1"):gsub("\\[Bb]igg?r?([])])", "\\right%1")
  if not math.text:find("{,}") then return math end
  -- Typst would space the comma of 10{,}000 as it does one in a list.
  math.text = math.text:gsub("{,}", "\\text{comma}")
  local typst = pandoc.write(pandoc.Pandoc({ pandoc.Plain(math) }), "typst", { wrap_text = "none" })
  return pandoc.RawInline("typst", (typst:gsub('upright%("comma"%)', 'class("normal", \\,)'):gsub("\n$", "")))
end

-- A page must not end after a label such as "Try this", or the words that lead to an equation or to options.
local function is_led_to(block)
  local start = block.t == "Para" and #block.content > 0 and block.content[1].t == "RawInline" and block.content[1].text or ""
  return start:match("^#equation") or start:match("^#option")
end

local function keep_together(blocks)
  for at = 2, #blocks do
    local before = blocks[at - 1]
    local is_label = before.t == "Para" and #before.content == 1 and before.content[1].t == "Strong"
    if is_label or is_led_to(blocks[at]) and before.t == "Para" and not is_led_to(before) then
      before.content:insert(1, pandoc.RawInline("typst", "#lead-in["))
      before.content:insert(pandoc.RawInline("typst", "]"))
    end
  end
  return blocks
end

return {
  { RawBlock = read_html, RawInline = read_html_inline },
  { Table = align, Image = refuse_remote, Math = mend_mathematics, Blocks = keep_together },
}
