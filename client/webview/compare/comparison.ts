import type { ComparedPattern, TreeComparison } from '../../../server/src/lsp/protocol';

export type SharedSubtree = Omit<ComparedPattern, 'patterns' | 'weight'>;

/** The part of the server's answer that the page draws, which is all that an HTML report stores. */
export interface DrawnComparison extends Pick<
  TreeComparison,
  'score' | 'parts' | 'shares' | 'countsOrderOfClades' | 'totals' | 'trees'
> {
  readonly shared: readonly SharedSubtree[];
}
