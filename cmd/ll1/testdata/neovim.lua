-- This drives 'll1 lsp' from Neovim through an error, a quick fix and a rename, and saves the file.
-- The server is started by the lines of docs/workbench.md, which have been run before this.

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what .. ': ' .. vim.inspect(vim.diagnostic.get(0)))
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function hasError(words)
  return function() return #errors() > 0 and errors()[1].message:find(words, 1, true) ~= nil end
end

local function hasText(words)
  return function() return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n'):find(words, 1, true) ~= nil end
end

local function session()
  vim.cmd('edit sums.ll1')
  await('the error', hasError('never closed'))
  assert(errors()[1].col == #"e ::= e '+' e | '😀' | ", 'the error is in column ' .. errors()[1].col)

  vim.cmd('normal! GA )')
  await('the conflict', hasError('conflict'))

  vim.ui.select = function(choices, _, choose) choose(choices[1], 1) end
  vim.lsp.buf.code_action()
  await('the quick fix', hasText('%left'))
  await('the end of the errors', function() return #errors() == 0 end)

  vim.cmd('normal! G0')
  vim.lsp.buf.rename('sum')
  await('the rename', hasText('sum ::='))
  vim.cmd('write')
end

local ok, fault = pcall(session)
if not ok then
  io.stderr:write(fault .. '\n')
  vim.cmd('cquit')
end
vim.cmd('quitall')
