/**
 * One class against the rest. A row stands for all its equal documents, which may be on both sides, so at a score f it
 * loses ½ up · max(0, 1 − f)² + ½ down · max(0, 1 + f)².
 */
export interface Pulls {
  readonly up: Float64Array;
  readonly down: Float64Array;
}
