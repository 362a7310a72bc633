import { existsSync } from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';

const folder = process.env.SUBTREE_LENS_CORPORA;

export const corpusPath = (...parts: string[]) => path.join(folder ?? '', ...parts);

/** A suite that needs a public corpus, and says that it was skipped where there is none. */
export function describeCorpus(name: string, title: string, suite: () => void) {
  if (folder && existsSync(corpusPath(name))) describe(`${name}: ${title}`, suite);
  else describe.skip(`${name}: ${title} (skipped: SUBTREE_LENS_CORPORA has no ${name})`, suite);
}
