export interface Step {
  readonly down: number;
  readonly right: number;
}

export const ARROWS: ReadonlyMap<string, Step> = new Map([
  ['ArrowUp', { down: -1, right: 0 }],
  ['ArrowDown', { down: 1, right: 0 }],
  ['ArrowLeft', { down: 0, right: -1 }],
  ['ArrowRight', { down: 0, right: 1 }],
]);
