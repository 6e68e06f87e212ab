-- Does what a user would, and writes what the editor showed to seen.json.
local seen, messages = {}, {}

local function wait(what, condition)
  assert(vim.wait(30000, condition, 20), "Waited in vain for " .. what)
end

local function findings(severity)
  return vim.diagnostic.get(0, { severity = severity or vim.diagnostic.severity.ERROR })
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

local function marked(finding)
  local line = vim.fn.getline(finding.lnum + 1)
  return line:sub(finding.col + 1, finding.end_col)
end

local function choose(title, from, to)
  vim.ui.select = function(items, options, chosen)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then
        return chosen(item)
      end
    end
    error("No action is called " .. title)
  end
  if from == nil then
    vim.lsp.buf.code_action()
  elseif vim.lsp.buf.range_code_action then
    vim.lsp.buf.range_code_action(nil, from, to)
  else
    vim.lsp.buf.code_action({ range = { start = from, ["end"] = to } })
  end
end

local show_message = vim.lsp.handlers["window/showMessage"]
vim.lsp.handlers["window/showMessage"] = function(problem, params, ...)
  table.insert(messages, params.message)
  return show_message(problem, params, ...)
end

local function report(...)
  local buffer, before = vim.api.nvim_get_current_buf(), #messages
  choose(...)
  wait("a report", function()
    return #messages > before or vim.api.nvim_get_current_buf() ~= buffer
  end)
  local shown = messages[before + 1] or text()
  vim.api.nvim_set_current_buf(buffer)
  return shown
end

local function open(file)
  vim.cmd("edit " .. vim.fn.fnameescape(file))
  wait("an error in " .. file, function() return #findings() > 0 end)
end

local function session()
  vim.cmd("edit setup.cfg")
  seen.settings_filetype = vim.bo.filetype

  open("hiboux é.cfg")
  local grammar = vim.api.nvim_get_current_buf()
  local fault = findings()[1]
  seen.fault = { code = fault.code, marked = marked(fault) }
  vim.api.nvim_win_set_cursor(0, { fault.lnum + 1, fault.col })
  choose("Noun")
  wait("the fix", function() return vim.bo.modified and #findings() == 0 end)
  seen.fixed = text()

  vim.fn.search("test:")
  seen.comment = report("Earley chart")
  local line = vim.fn.search("Try")
  local words = vim.fn.getline(line)
  seen.selection = report("CKY table", { line, words:find("cafés") - 1 }, { line, words:find(" now") - 2 })

  open("hiboux é.sentences")
  vim.api.nvim_win_set_cursor(0, { findings()[1].lnum + 1, 0 })
  seen.suite = report("CKY table")

  open("trees.mrg")
  seen.treebank = report("Show this tree")
  seen.afterwards = text(grammar)
  seen.temporary = vim.fn.glob(vim.env.TMPDIR .. "/syntagma-*/*", false, true)
end

local _, problem = xpcall(session, debug.traceback)
seen.problem = problem
vim.fn.writefile({ vim.fn.json_encode(seen) }, "../seen.json")
vim.cmd("qall!")
