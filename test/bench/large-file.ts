/** How long an edit in a 5 MB file takes to give new diagnostics, through the real protocol. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { TYPING_PAUSE_MS } from '../../server/src/lsp/sync/open-files';
import { LspClient } from '../support/lsp-client';
import { CLI, printHeader, printRow, quantile } from './measure';

const LENGTH = 5e6;
const EDITS = 40;

function lines(lineOf: (n: number) => string): string {
  let text = '';
  for (let n = 0; text.length < LENGTH; n++) text += `${lineOf(n)}\n`;
  return text;
}

const SENTENCE = 'A sentence of some length stands here, as it would in a manual. ';
const phrases = (n: number) =>
  Array.from({ length: 20 }, (_, at) => `(NP (D the) (N w${(n * (at + 1)) % 5003}))`).join(' ');
const menu = (links: string) =>
  `<nav><ul>${[...links].map((to) => `<li><a href="${to}.html">Page ${to}</a></li>`).join('')}</ul></nav>`;
const page = (links: string, content: string) =>
  `<!doctype html><html><head><title>T</title></head><body><main>\n${content}</main>${menu(links)}</body></html>`;

/** Each has a finding, which a new first line moves. `typed` goes into a line at `character`. */
const FILES = [
  {
    title: 'XML prose',
    name: 'prose.xml',
    text: () =>
      `<book>\n${lines((n) => `<sect id="s${n}"><title>T</title><para>${SENTENCE.repeat(3)}<b>b</b></para></sect>`)}<a b/></book>`,
    typed: (n: number) => `<e${n}/>`,
  },
  {
    title: 'XML records',
    name: 'records.xml',
    text: () =>
      `<list>\n${lines((n) => `<item id="i${n}" kind="k${n % 7}"><name>Item ${n}</name><tags>${'<tag>a</tag>'.repeat(n % 4)}</tags></item>`)}<a b/></list>`,
    typed: (n: number) => `<e${n}/>`,
  },
  {
    title: 'HTML',
    name: 'page.html',
    text: () =>
      page(
        'abcde',
        lines(
          (n) =>
            `<section id="s${n}"><h2>T</h2><p>${SENTENCE}<a href="p${n}.html">a</a></p><ul>${'<li>a</li>'.repeat(n % 4)}</ul></section>`,
        ),
      ),
    typed: (n: number) => `<p class="c${n}"></p>`,
  },
  {
    title: 'Treebank',
    name: 'statements/all.ptb',
    text: () => lines((n) => `(S ${phrases(n)} (VP (V is) (ADJP (J so))))`),
    typed: (n: number) => `(X x${n}) `,
    character: '(S '.length,
  },
];

/** Pages that share a menu, or trees of another class. */
function writeOthers(folder: string, name: string): void {
  fs.mkdirSync(path.join(folder, path.dirname(name)), { recursive: true });
  if (name.endsWith('.ptb')) {
    fs.mkdirSync(path.join(folder, 'questions'));
    fs.writeFileSync(
      path.join(folder, 'questions/all.ptb'),
      Array.from({ length: 200 }, (_, n) => `(Q ${phrases(n)})`).join('\n'),
    );
  } else for (let n = 0; n < 12; n++) fs.writeFileSync(path.join(folder, `${n}.html`), page('abcdef', '<p>a</p>'));
}

async function editTimes(client: LspClient, file: (typeof FILES)[number], text: string): Promise<number[]> {
  const { name, typed, character = 0 } = file;
  await client.open(name, text);
  await client.hover(name, 1, 1);
  await client.until(() => client.diagnosticsOf(name).length > 0);
  const lineCount = text.split('\n').length;
  const times: number[] = [];
  for (let n = 0; n < EDITS; n++) {
    await sleep(400);
    const before = client.diagnosticsOf(name);
    const line = n + Math.floor(((n + 0.5) * lineCount) / EDITS);
    const start = performance.now();
    await client.type(name, { line, character, text: typed(n) }, { line: 0, character: 0, text: '\n' });
    await client.until(() => client.diagnosticsOf(name) !== before);
    times.push(performance.now() - start - TYPING_PAUSE_MS);
  }
  return times;
}

export async function benchLargeFiles(rows = '') {
  const files = FILES.filter(({ title }) => title.includes(rows));
  if (files.length > 0) printHeader('An edit in 5 MB, to its diagnostics', 'Nodes', 'Median', '95th percentile');
  for (const file of files) {
    const [folder, text] = [fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-large-')), file.text()];
    writeOthers(folder, file.name);
    fs.writeFileSync(path.join(folder, file.name), text);
    const client = await new LspClient({ folders: [folder], cli: CLI }).initialize();
    try {
      await client.indexed();
      const times = await editTimes(client, file, text);
      const nodes = (text.match(/<\w|\(|\w\)/g)?.length ?? 0).toLocaleString('en');
      printRow(file.title, nodes, ...[0.5, 0.95].map((share) => `${quantile(times, share).toFixed(0)} ms`));
    } finally {
      await client.kill();
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}
