import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { CLI } from '../support/cli';
import { folderWith, twoClasses } from '../support/files';

const STEPS = `
local function hover()
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 2 } }
  for _, answer in pairs(vim.lsp.buf_request_sync(0, 'textDocument/hover', params, 5000) or {}) do
    return answer.result and answer.result.contents.value or ''
  end
  return ''
end
local function await_hover(text)
  for _ = 1, 200 do
    if hover():find(text, 1, true) then break end
    vim.wait(100)
  end
  return hover()
end

vim.cmd('edit recipes/0.xml')
vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
local seen = { diagnostics = vim.diagnostic.get(0), hover = await_hover('of 24 documents') }
vim.fn.writefile({ '<doc/>' }, 'reviews/new.xml')
seen.hoverWithNewFile = await_hover('of 25 documents')
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd('qall!')`;

const hasNeovim = process.platform !== 'win32' && spawnSync('nvim', ['--version']).status === 0;

it.skipIf(!hasNeovim)("works in Neovim with the manual's configuration (skipped without nvim)", () => {
  const [, configuration] = /```lua\n([^]*?)```/.exec(fs.readFileSync('docs/other-editors.md', 'utf8')) ?? [];
  const home = folderWith({ 'init.lua': configuration, 'steps.lua': STEPS });
  fs.writeFileSync(path.join(home, 'subtree-lens'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"`, {
    mode: 0o755,
  });

  const args = [
    '--headless',
    '-i',
    'NONE',
    '-n',
    '-u',
    path.join(home, 'init.lua'),
    '-c',
    `luafile ${home}/steps.lua`,
    '-c',
    'cquit',
  ];
  const { stdout, stderr, status } = spawnSync('nvim', args, {
    cwd: folderWith(twoClasses()),
    env: { HOME: home, PATH: `${home}:${process.env.PATH}` },
    encoding: 'utf8',
    timeout: 55_000,
  });
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    diagnostics: [{ code: 'signature', lnum: 1, col: 0, message: expect.stringContaining('recipes') }],
    hover: expect.stringContaining('This `<steps>` structure marks `recipes`'),
    hoverWithNewFile: expect.stringContaining('in 12 of 25 documents'),
  });
});
