/**
 * Turns what rules propose into the fixes that are offered. Each is first applied to a copy of the text, and the result
 * is read back.
 */
import { groupBy } from '../../base/groups';
import { rangedEdit, type Outline } from '../../index/outlines/outline';
import { parsedPageOf } from '../../index/outlines/parsed-page';
import { faultsOfFixes } from '../../syntax/editing/check';
import { editsOf, type Obstacle } from '../../syntax/formats/editor';
import type { ProposedFix, RuleFix } from './rule';

export interface Remedy {
  readonly fixes?: readonly RuleFix[];
  /** Why a difference that usually has a fix has none here, as a clause. */
  readonly unfixable?: string;
}

/** What a rule proposes for one finding. */
export interface Proposals {
  readonly outline: Outline;
  readonly proposals?: readonly (ProposedFix | Obstacle)[];
}

/**
 * Returns one remedy for each finding. The fixes of a document are checked together, since `--fix` makes them together.
 */
export function remediesOf(findings: readonly Proposals[]): Remedy[] {
  const faults = new Map<ProposedFix, Obstacle | undefined>();
  for (const [outline, some] of groupBy(findings, ({ outline }) => outline)) {
    // Where two fixes exclude each other, the safe one stays.
    const fixes = some
      .flatMap(({ proposals = [] }) => proposals.filter((proposal) => typeof proposal !== 'string'))
      .sort((a, b) => Number(b.safe) - Number(a.safe));
    if (fixes.length === 0) continue;
    const plans = fixes.map(({ planned }) => planned);
    faultsOfFixes(parsedPageOf(outline), plans).forEach((fault, at) => faults.set(fixes[at], fault));
  }
  return findings.map(({ outline, proposals }) => {
    const outcomes = proposals?.map((one) =>
      typeof one === 'string' ? one : (faults.get(one) ?? fixOf(outline, one)),
    );
    return {
      fixes: outcomes?.filter((outcome) => typeof outcome !== 'string'),
      unfixable: outcomes?.find((outcome) => typeof outcome === 'string'),
    };
  });
}

function fixOf(outline: Outline, { planned, ...fix }: ProposedFix): RuleFix {
  return { ...fix, edits: editsOf(planned).map((edit) => rangedEdit(outline, edit)) };
}
