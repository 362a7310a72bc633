/**
 * The cost of each row's errors, for one class against the rest. A row stands for all its equal documents, which may
 * be on both sides, so at a score f its loss is ½ positive · max(0, 1 − f)² + ½ negative · max(0, 1 + f)².
 */
export interface RowCosts {
  readonly positive: Float64Array;
  readonly negative: Float64Array;
}
