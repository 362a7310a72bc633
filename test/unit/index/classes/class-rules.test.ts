import { expect, it } from 'vitest';
import type { Corpus } from '../../../../server/src/index/corpus/corpus';
import { corpusWith } from '../../../support/corpus';

const classesOf = (corpus: Corpus) =>
  Object.fromEntries(
    corpus.documents.map(({ id, className, split }) => [id, [split, className ?? '-'].filter(Boolean).join(' ')]),
  );

it.each<[string, Record<string, string>]>([
  ['are the first folders below the root', { 'a/deep/1.xml': 'a', 'b/1.xml': 'b', 'loose.xml': '-' }],
  ['lie below lone folders', { 'index.xml': '-', 'src/x.xml': '-', 'src/docs/a/1.xml': 'a', 'src/docs/b/1.xml': 'b' }],
  [
    'do not count unsorted folders',
    { 'Inbox/x/1.xml': '-', 'site/a/unlabelled/1.xml': '-', 'site/a/1.xml': 'a', 'site/b/1.xml': 'b' },
  ],
  ['need two folders', { 'only/1.xml': '-', 'unsorted/1.xml': '-' }],
  ['lie one level below splits', { 'train/a/1.xml': 'train a', 'val/b/1.xml': 'validation b', 'test/1.xml': 'test -' }],
  ['may be called dev or test', { 'api/x/1.xml': 'api', 'dev/x/1.xml': 'dev', 'test/x/1.xml': 'test' }],
  ['may be called train', { 'bus/1.xml': 'bus', 'train/1.xml': 'train' }],
  [
    'may have any name',
    { '__proto__/1.xml': '__proto__', 'constructor/1.xml': 'constructor', 'e\u0301/1.xml': '\u00e9' },
  ],
])('classes %s', (_, expected) => {
  expect(classesOf(corpusWith(Object.fromEntries(Object.keys(expected).map((id) => [id, '<r/>']))))).toEqual(expected);
});

it('a folder of unreadable files is no class', () => {
  const corpus = corpusWith({ 'docs/a/1.xml': '<r/>', 'docs/b/1.xml': '<r/>', 'build/1.xml': '' });
  expect(corpus.classes.names).toEqual(['a', 'b']);
});

it('a row overrides a glob, and a glob a folder, document by document', () => {
  const corpus = corpusWith({ 'a/1.ptb': '(x) (y) (z)', 'a/2.ptb': '(x) (y)', 'b/1.ptb': '(x)', 'b/2.ptb': '(x)' });
  corpus.stateClasses({
    globs: [{ base: '/top', className: 'glob', globs: ['a/*.ptb'] }],
    rows: [
      { path: '/top/a/1.ptb', className: 'file' },
      { path: '/top/a/1.ptb', tree: 2, className: 'tree' },
      { path: '/top/a/2.ptb', tree: 1, className: 'tree' },
      { path: '/top/b/2.ptb', className: '' },
    ],
  });
  expect(Object.values(classesOf(corpus))).toEqual(['file', 'tree', 'file', 'tree', 'glob', 'b', '-']);
  corpus.stateClasses({ globs: [], rows: [] });
  expect(corpus.classes.names).toEqual(['a', 'b']);
});

it('rows match in any letter case only where the file system does', () => {
  const corpus = corpusWith({ 'Page.xml': '<r/>' });
  const rows = [{ path: '/top/page.XML', className: 'x' }];
  corpus.stateClasses({ globs: [], rows });
  expect(corpus.classes.names).toEqual([]);
  corpus.stateClasses({ globs: [], rows, ignoreCase: true });
  expect(corpus.classes.names).toEqual(['x']);
});
