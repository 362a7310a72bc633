import { seededRandom } from '../../../server/src/method/learn/random';
import { outlineOf, startTagOf } from '../../../server/src/index/outlines/outline';
import { parsedPageOf } from '../../../server/src/index/outlines/parsed-page';
import { contentOf } from '../../../server/src/syntax/formats/content';
import { rootOf } from '../../../server/src/syntax/trees/tree';
import type { Site } from '../../support/site';

/** Paths within a language's folder, by what the translators' own records say of them. */
export type TranslationLabels = Record<'behind' | 'current', string[]>;

/** How many pages of each label have a `stale` finding. */
export async function flaggedTranslations(site: Site, labels: TranslationLabels) {
  const flagged = new Set((await site.findings('stale')).map(({ file }) => file.slice(file.indexOf('/') + 1)));
  const count = (paths: string[]) => paths.filter((path) => flagged.has(path)).length;
  return { behind: count(labels.behind), current: count(labels.current) };
}

/** Takes one block out of each current translation, and counts how often the one finding points at its source. */
export async function seedStale(site: Site, pairs: [translation: string, source: string][], seed: number) {
  const random = seededRandom(seed);
  const total = { removed: 0, found: 0, named: 0 };
  for (const [translation, source] of pairs) {
    const [ours, theirs] = [translation, source].map((id) => blocksOf(site, id));
    // With the same tags in the same order, the blocks of the two correspond by number.
    if (ours.length < 2 || ours.map(({ tag }) => tag).join() !== theirs.map(({ tag }) => tag).join()) continue;
    const at = 1 + Math.floor(random() * (ours.length - 1));
    const text = site.texts.get(translation) ?? '';
    site.write(translation, text.slice(0, ours[at].start) + text.slice(ours[at].end));
    const findings = await site.findingsIn(translation, 'stale');
    site.write(translation, text);
    total.removed++;
    total.found += Number(findings.length > 0);
    total.named += Number(findings.length === 1 && JSON.stringify(findings[0].example?.range) === theirs[at].range);
  }
  return total;
}

function blocksOf(site: Site, id: string) {
  const document = site.corpus.document(id);
  const outline = document && outlineOf(site.corpus, document, site.parse(id));
  if (!outline) throw new Error(`${id} is no document`);
  const page = parsedPageOf(outline);
  const { tree } = page;
  const nodes = [rootOf(tree)];
  const content = contentOf(page);
  for (const node of nodes) nodes.push(...content.segments(page, node, content.holdsRunningText(page, node)));
  return nodes.map((node) => ({
    tag: tree.tags[tree.tag[node]],
    start: tree.spans.start[node],
    end: tree.spans.end[node],
    range: JSON.stringify(startTagOf(page, node)),
  }));
}
