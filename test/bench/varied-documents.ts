import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { seededRandom } from '../../server/src/learn/random';

const CLASSES = 10;
const TAGS = 60;
const BLOCKS = 400;

/**
 * A folder of XML documents of about 100 nodes, made once and kept in the temporary folder. Each has its class's
 * header, a block that many documents share, and a deep random body, whose subtrees are nearly all new. One in twenty
 * is unsorted.
 */
export function variedDocuments(count: number) {
  const folder = path.join(os.tmpdir(), 'subtree-lens-bench', `deep-${count}`);
  if (fs.existsSync(folder)) return folder;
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
  const headers = Array.from({ length: CLASSES }, () => element(12));
  const blocks = Array.from({ length: BLOCKS }, () => element(3 + below(10)));

  const unfinished = `${folder}.part`;
  for (let n = 0; n < count; n++) {
    const kind = below(CLASSES);
    const shared = blocks[(kind * 7 + skewed(BLOCKS)) % BLOCKS];
    const parts = ['<doc>', headers[kind], shared, element(55 + below(55)), '</doc>'];
    const subfolder = path.join(unfinished, n % 20 === 0 ? 'unsorted' : `class${kind}`, String(Math.floor(n / 5000)));
    fs.mkdirSync(subfolder, { recursive: true });
    fs.writeFileSync(path.join(subfolder, `${n}.xml`), parts.join('\n'));
  }
  fs.renameSync(unfinished, folder);
  return folder;
}
