import { planSync } from '../../server/src/lint/blocks/sync/plan';
import { applyEdits } from '../../server/src/syntax/edits/edits';
import { compatibleEdits } from '../../server/src/syntax/edits/fixes';
import type { Site } from './site';

/** Applies the fixes of all drift once, and gives the new texts of the files that changed. */
export async function applyFixes(site: Site, { unsafe = false } = {}) {
  const findings = await site.findings('drift');
  const changed: Record<string, string> = {};
  for (const [id, text] of site.texts) {
    const fixes = findings.filter(({ file }) => file === id).flatMap(({ fixes = [] }) => fixes);
    const edits = compatibleEdits(fixes.filter(({ safe }) => safe || unsafe));
    if (edits.length > 0) changed[id] = applyEdits(text, edits);
  }
  for (const [id, text] of Object.entries(changed)) site.write(id, text);
  return changed;
}

/** Applies the block on a line, counted from 0, to the other files. */
export async function applySync(site: Site, id: string, line: number, more = {}) {
  const { corpus } = site;
  const request = { source: corpus.document(id), line, targets: corpus.documents, ...more };
  const plan = await planSync(corpus, { parse: async (file) => site.parse(file) }, request);
  for (const { file, text, edits } of plan.changed) site.write(file, applyEdits(text, edits));
  return plan;
}
