import type { PendingChanges } from '../host/workspace/pending-changes';
import { findingsIn, type CheckContext, type Finding } from '../lint/rules/check';
import { compatibleEdits } from '../syntax/edits/fixes';
import { findingsOf, type CheckOptions } from './check';

/** A fix can shift a vote, and so call for more. Real sites settle in two or three passes. */
const MOST_PASSES = 10;

export interface FixOptions extends CheckOptions {
  /** Whether to add the fixes that the owner should read first. */
  readonly unsafe?: boolean;
}

export interface FixResult {
  /** How many fixes were applied to each file. */
  readonly applied: ReadonlyMap<string, number>;
  readonly remaining: Finding[];
}

/** Applies fixes to `pending` until none is left, so that a second run has nothing to do. */
export async function fix(analysed: CheckContext, pending: PendingChanges, options: FixOptions): Promise<FixResult> {
  const context = { ...analysed, sources: pending };
  const applied = new Map<string, number>();
  for (let pass = 1; ; pass++) {
    const remaining = await findingsOf(context, options);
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
    if (done.length === 0) return { applied, remaining };
  }
}

function wanted({ fixes = [] }: Finding, { unsafe }: FixOptions): NonNullable<Finding['fixes']> {
  return fixes.filter(({ safe }) => safe || unsafe);
}
