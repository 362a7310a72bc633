/** Whether `subtreeLens/similar` finds what a person would, asked through the built server as an editor asks. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { LspClient } from '../../support/lsp-client';

interface Measure {
  readonly title: string;
  readonly corpus: string;
  /** Globs of the corpus's files that are left out of the workspace. */
  readonly exclude?: string[];
  readonly least: number;
  readonly top: number;
  queriesAmong(ids: string[]): string[];
  /** For each match that is judged, whether it is right. Missing matches are wrong. */
  judge(query: string, matches: (string | undefined)[]): boolean[];
}

const siteOf = (id = '') => path.posix.basename(id).split('__')[0];
const folderOf = (id = '') => id.split('/')[0];

const SAME_TYPE = {
  corpus: 'dita',
  least: 0.85,
  top: 5,
  queriesAmong: (ids: string[]) => ids,
  judge: (query: string, matches: (string | undefined)[]) => matches.map((id) => folderOf(id) === folderOf(query)),
};

export const LOOKUP_MEASURES: Measure[] = [
  {
    title: 'a German page whose first English match is its source',
    corpus: 'translations',
    least: 0.98,
    top: 50,
    queriesAmong: (ids) => ids.filter((id) => folderOf(id) === 'de'),
    judge: (query, matches) => [matches.find((id) => folderOf(id) === 'en') === query.replace('de/', 'en/')],
  },
  {
    title: 'a page whose nearest is of its site',
    corpus: 'pages',
    least: 0.9,
    top: 1,
    queriesAmong: (ids) => ids.filter((id) => ids.some((other) => other !== id && siteOf(other) === siteOf(id))),
    judge: (query, [nearest]) => [nearest !== undefined && siteOf(nearest) === siteOf(query)],
  },
  { ...SAME_TYPE, title: "neighbours of a topic's type, in both DITA manuals" },
  // Four fifths of the larger manual are of one type, which makes it easy.
  { ...SAME_TYPE, title: "neighbours of a topic's type, in DITA-OT's manual alone", exclude: ['**/oxygen__*'] },
];

/** How many judgements are right under each similarity, and how many there are. */
export async function measureLookup(folder: string, measure: Measure) {
  const { exclude, top } = measure;
  const cacheFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'subtree-lens-cache-'));
  const client = await new LspClient({ folders: [folder], settings: { cacheFolder, exclude } }).initialize();
  try {
    await client.indexed();
    const queries = measure.queriesAmong((await client.request('subtreeLens/documents', {})).ids);
    const judgeAll = async (exact: boolean) => {
      const judgements: boolean[] = [];
      for (const document of queries) {
        const matches = await client.request('subtreeLens/similar', { document, top, exact });
        const ids = Array.from({ length: top }, (_, rank) => matches.at(rank)?.id);
        judgements.push(...measure.judge(document, ids));
      }
      return judgements;
    };
    const [tolerant, exact] = [await judgeAll(false), await judgeAll(true)];
    return { tolerant: tolerant.filter(Boolean).length, exact: exact.filter(Boolean).length, whole: tolerant.length };
  } finally {
    await client.kill();
    fs.rmSync(cacheFolder, { recursive: true, force: true });
  }
}
