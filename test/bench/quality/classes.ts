import { seededRandom, shuffle } from '../../../server/src/method/learn/random';
import { range } from '../../../server/src/method/kernel/sparse';
import type { Site } from '../../support/site';

const MOVED_SHARE = 0.02;

/** Moves 2% of the files to another class's folder. With `together`, they go in threes from one class to the same other. */
export async function seedMisfiled(site: Site, seed: number, together: boolean) {
  const random = seededRandom(seed);
  const { documents, classes } = site.corpus;
  const waiting = shuffle(range(documents.length), random)
    .map((at) => documents[at])
    .filter(({ className }) => className);
  const moved = new Map<string, string>();
  while (moved.size < Math.round(MOVED_SHARE * documents.length)) {
    const [{ className }] = waiting;
    const others = classes.names.filter((name) => name !== className);
    const target = others[Math.floor(random() * others.length)];
    for (const document of waiting.filter((other) => other.className === className).slice(0, together ? 3 : 1)) {
      moved.set(document.id, target);
      waiting.splice(waiting.indexOf(document), 1);
    }
  }
  const moves = [...moved].map(([id, target]) => [id, `${target}/moved-${id.replaceAll('/', '-')}`]);
  for (const [from, to] of moves) move(site, from, to);
  const flagged = (await site.analyse().findings('misfiled')).map(({ file }) => file);
  for (const [from, to] of moves) move(site, to, from);
  const found = moves.filter(([, to]) => flagged.includes(to)).length;
  return { moved: moved.size, found, others: flagged.length - found };
}

function move(site: Site, from: string, to: string) {
  site.write(to, site.texts.get(from) ?? '');
  site.remove(from);
}

/** The number of files with any finding that depends on classes, once the classes are dealt at random. */
export async function flaggedWhenShuffled(site: Site, seed: number) {
  const { documents } = site.corpus;
  const order = shuffle(range(documents.length), seededRandom(seed));
  site.fileUnder(documents.map(({ id }, at) => [id, documents[order[at]].className ?? '']));
  const findings = await site.analyse().findings('signature', 'foreign', 'missing', 'misfiled');
  site.fileUnder([]);
  return new Set(findings.map(({ file }) => file)).size;
}
