import path from 'node:path';
import { expect, it } from 'vitest';
import { json, run } from '../support/cli';
import { folderWith, numbered } from '../support/files';

const LIST_MODULES = `process.on('exit', () => console.error('loaded', Object.keys(require.cache).join(' ')));`;

it('loads the parser of an optional format only for a file of it', () => {
  const files = {
    'a.xml': '<a/>',
    'README.md': '# A',
    'package.json': '{}',
    'ci.yml': 'a: 1',
    'list.cjs': LIST_MODULES,
  };
  const folder = folderWith(files);
  const parsersFor = (...args: string[]) => {
    const { stderr } = run(folder, args, {
      NODE_OPTIONS: `--require ${JSON.stringify(path.join(folder, 'list.cjs'))}`,
    });
    return /^loaded.*/m.exec(stderr)[0].match(/(?<=[/\\])(?:markdown|json|yaml)(?=\.js)/g);
  };
  expect(parsersFor('check', '.')).toBeNull();
  expect(parsersFor('check', '.', '--read', 'markdown')).toEqual(['markdown']);
});

it('classifies pages by a key of their front matter, with a saved model', () => {
  const page = (type: string, body: string) => `---\ntype: ${type}\n---\n${body}`;
  const folder = folderWith({
    ...numbered(6, (n) => [`docs/a${n}.md`, page('task', `## Steps\n${'1. Run it\n'.repeat(n + 1)}`)]),
    ...numbered(6, (n) => [`docs/b${n}.md`, page('concept', `## Background\n${'In theory.\n\n'.repeat(n + 1)}`)]),
    'new.md': '## Steps\n1. Run this\n',
  });
  json(folder, ['train', 'docs', '--classes-from', '@type', '--out', 'kinds.model']);
  expect(json(folder, ['classify', 'new.md', '--model', 'kinds.model'])).toMatchObject([
    { id: 'new.md', class: 'task' },
  ]);
});
