import { svg } from '../shared/dom';
import { SIDES, type Row } from './rows';

/** In pixels, as in the style sheet. */
const [ROW_HEIGHT, GUTTER] = [22, 48];
/** In rows. A link that spans more would cross the whole view, with neither end in sight. */
const REACH = 30;

/** Curves across the gutter, from each shared subtree that does not face its twin to the nearest twin in sight. */
export function drawLinks(rows: readonly Row[], selectedKey: string | undefined): SVGElement {
  const places = SIDES.map((side) => {
    const byKey = new Map<string | undefined, number[]>();
    rows.forEach(({ pair }, at) => {
      const key = pair[side]?.shared;
      if (key !== undefined && !byKey.get(key)?.push(at)) byKey.set(key, [at]);
    });
    return byKey;
  });
  const links = new Map<string, SVGElement>();
  rows.forEach(({ pair, kind }, at) => {
    for (const side of kind === 'same' ? [] : SIDES) {
      const node = pair[side];
      const twins = places[1 - side].get(node?.shared);
      if (!node || !twins) continue;
      const twin = twins.reduce((a, b) => (Math.abs(b - at) < Math.abs(a - at) ? b : a));
      const selected = node.shared === selectedKey;
      // A twin that faces its own copy has not moved: this is just one more of them.
      if (!selected && (node.size === 1 || rows[twin].kind === 'same' || Math.abs(twin - at) > REACH)) continue;
      const d = side === 0 ? curve(at, twin) : curve(twin, at);
      links.set(d, svg('path', { d, class: selected && 'selected' }));
    }
  });
  return svg('svg', { class: 'links', width: GUTTER, height: rows.length * ROW_HEIGHT, 'aria-hidden': 'true' }, [
    ...links.values(),
  ]);
}

function curve(leftRow: number, rightRow: number): string {
  const [from, to] = [leftRow, rightRow].map((row) => (row + 0.5) * ROW_HEIGHT);
  return `M0 ${from}C${GUTTER / 2} ${from} ${GUTTER / 2} ${to} ${GUTTER} ${to}`;
}
