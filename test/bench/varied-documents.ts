import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { seededRandom } from '../../server/src/method/learn/random';

const CLASSES = 10;
const TAGS = 60;
const BLOCKS = 400;

/** Random choices, the same in every run. */
function generator() {
  const random = seededRandom(1);
  const below = (limit: number) => Math.floor(random() * limit);
  const skewed = (limit: number) => Math.floor(limit * random() ** 2);
  const element = (nodes: number): string => {
    const tag = `t${skewed(TAGS)}`;
    let children = '';
    for (let left = nodes - 1, size; left > 0; left -= size) children += element((size = 1 + below(left)));
    const attribute = below(8) === 0 ? ` class="c${skewed(200)}"` : '';
    return children ? `<${tag}${attribute}>${children}</${tag}>` : `<${tag}${attribute}>text</${tag}>`;
  };
  return { below, skewed, element };
}

/** A folder that is made once, and kept in the temporary folder. */
function keptFolder(name: string, fill: (write: (file: string, text: string) => void) => void) {
  const folder = path.join(os.tmpdir(), 'subtree-lens-bench', name);
  if (fs.existsSync(folder)) return folder;
  const made = new Set<string>();
  fill((file, text) => {
    const target = path.join(`${folder}.part`, file);
    if (!made.has(path.dirname(target))) fs.mkdirSync(path.dirname(target), { recursive: true });
    made.add(path.dirname(target));
    fs.writeFileSync(target, text);
  });
  fs.renameSync(`${folder}.part`, folder);
  return folder;
}

/**
 * XML documents of about 100 nodes. Each has its class's header, a block that many documents share, and a deep random
 * body, whose subtrees are nearly all new. One in twenty is unsorted.
 */
export function variedDocuments(count: number) {
  return keptFolder(`deep-${count}`, (write) => {
    const { below, skewed, element } = generator();
    const headers = Array.from({ length: CLASSES }, () => element(12));
    const blocks = Array.from({ length: BLOCKS }, () => element(3 + below(10)));
    for (let n = 0; n < count; n++) {
      const kind = below(CLASSES);
      const shared = blocks[(kind * 7 + skewed(BLOCKS)) % BLOCKS];
      const parts = ['<doc>', headers[kind], shared, element(55 + below(55)), '</doc>'];
      write(`${n % 20 === 0 ? 'unsorted' : `class${kind}`}/${Math.floor(n / 5000)}/${n}.xml`, parts.join('\n'));
    }
  });
}

/** Random XML documents of about 12 nodes, with the limit on files raised. One folder holds a tenth of them. */
export function smallDocuments(count: number) {
  const all = keptFolder(`small-${count}`, (write) => {
    const { below, element } = generator();
    write('.subtree-lens.json', JSON.stringify({ limits: { maxFiles: count } }));
    for (let n = 0; n < count; n++) {
      const folder = Math.floor(n / 1000);
      const tenth = Math.floor((10 * n) / count);
      write(`${tenth}/class${folder % CLASSES}/${folder}/${n}.xml`, `<doc>${element(6 + below(11))}</doc>`);
    }
  });
  return { all, tenth: path.join(all, '0') };
}
