-- HTML, such as a DataFrame's, becomes real tables and paragraphs.
local function read_html(block)
  if block.format == "html" then return pandoc.read(block.text, "html").blocks end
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

-- Typst would space the comma of 10{,}000 as it does one in a list.
local function join_thousands(math)
  math.text = math.text:gsub("{,}", "\1"):gsub("%d+\1[%d.\1]*%d", "\\text{%0}"):gsub("\1", ",")
  return math
end

-- A page must not end between an equation and the words that lead to it.
local function keep_with_equations(blocks)
  for at = 2, #blocks do
    local first = blocks[at].t == "Para" and blocks[at].content[1]
    if first and first.t == "RawInline" and first.text:match("^#equation") and blocks[at - 1].t == "Para" then
      local words = blocks[at - 1].content
      if not (words[1].text or ""):match("^#equation") then
        words:insert(1, pandoc.RawInline("typst", "#lead-in["))
        words:insert(pandoc.RawInline("typst", "]"))
      end
    end
  end
  return blocks
end

return {
  { RawBlock = read_html },
  { Table = align, Image = refuse_remote, Math = join_thousands, Blocks = keep_with_equations },
}
