import type { PendingChanges } from '../host/workspace/pending-changes';
import { findingsIn, type CheckContext, type Finding } from '../lint/rules/check';
import { planSyncOf } from '../lint/rules/unfinished/sync';
import { compatibleEdits } from '../syntax/edits/fixes';
import { findingsOf, type CheckOptions } from './check';

/**
 * A fix can change what most pages have, and so call for more fixes. Real sites settle in two or three passes, so this
 * limit only ends a cycle.
 */
const MOST_PASSES = 10;

export interface FixOptions extends CheckOptions {
  /** Whether to add the fixes that the owner should read first. */
  readonly unsafe?: boolean;
}

export interface FixResult {
  /** How many fixes were applied to each file. */
  readonly applied: ReadonlyMap<string, number>;
  readonly remaining: Finding[];
  /**
   * By file id, why that file did not get all of an unfinished edit. Each value continues a sentence that starts with
   * the file's name.
   */
  readonly shortfalls: ReadonlyMap<string, string>;
}

/** Applies fixes to `pending` until none is left, so that a second run has nothing to do. */
export async function fix(analysed: CheckContext, pending: PendingChanges, options: FixOptions): Promise<FixResult> {
  const context = { ...analysed, sources: pending };
  const progress: SyncProgress = { applied: new Map(), tried: new Set(), shortfalls: new Map() };
  const { applied, shortfalls } = progress;
  for (let pass = 1; ; pass++) {
    const remaining = await findingsOf(context, options);
    // Unfinished edits are carried to the other pages first. Otherwise those pages would outvote the edited ones, and a
    // fix would undo the edit.
    if (options.unsafe && pass <= MOST_PASSES && (await syncEdits(context, pending, remaining, progress))) continue;
    const fixable = new Set(remaining.filter((finding) => wanted(finding, options).length > 0).map(({ file }) => file));
    // All of a pass is planned before any of it is applied, so that the order of the files decides no vote.
    const plans = [];
    for (const id of pass <= MOST_PASSES ? fixable : []) {
      if (pending.refusals.has(id)) continue;
      const { text = '' } = (await pending.parse(id)) ?? {};
      const fixes = (await findingsIn(context, id, { open: false })).flatMap((finding) => wanted(finding, options));
      const edits = compatibleEdits(fixes);
      plans.push({ id, text, edits, count: fixes.filter((one) => edits.includes(one.edits[0])).length });
    }
    const done = plans.filter(({ id, text, edits }) => edits.length > 0 && pending.edit(id, text, edits));
    for (const { id, count } of done) applied.set(id, (applied.get(id) ?? 0) + count);
    if (done.length === 0) return { applied, remaining, shortfalls };
  }
}

interface SyncProgress {
  readonly applied: Map<string, number>;
  /**
   * The pairs of an edit's key and a file that were tried already. Every page that has an edit reports it, and this
   * keeps it from being made more than once.
   */
  readonly tried: Set<string>;
  readonly shortfalls: Map<string, string>;
}

/** Makes the unfinished edits in the pages that are behind, and tells whether any page has changed. */
async function syncEdits(
  context: CheckContext,
  pending: PendingChanges,
  findings: readonly Finding[],
  { applied, tried, shortfalls }: SyncProgress,
): Promise<boolean> {
  // An edit moves the blocks of the page that receives it, so edits that come from that page wait for the next pass.
  const changed = new Set<string>();
  for (const { file: source, key, sync } of findings) {
    const files = sync && !changed.has(source) ? sync.files.filter((file) => !tried.has(`${key} ${file}`)) : [];
    if (!sync || files.length === 0) continue;
    const plan = await planSyncOf(context, source, { ...sync, files });
    for (const file of files) tried.add(`${key} ${file}`);
    for (const { file, reason } of plan?.leftOut ?? []) shortfalls.set(file, `did not get the edit: ${reason}`);
    for (const { file, text, edits, shortfall } of plan?.changed ?? []) {
      if (!pending.edit(file, text, edits)) continue;
      if (shortfall) shortfalls.set(file, `got only the links of the edit: ${shortfall}`);
      changed.add(file);
      applied.set(file, (applied.get(file) ?? 0) + 1);
    }
  }
  return changed.size > 0;
}

function wanted({ fixes = [] }: Finding, { unsafe }: FixOptions): NonNullable<Finding['fixes']> {
  return fixes.filter(({ safe }) => safe || unsafe);
}
