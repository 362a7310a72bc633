import { CLASS_COLOURS } from './constants';
import { h, svg } from './dom';

/** Outlines within a box from -1 to 1. Past eight classes the colours repeat, and the shape tells them apart. */
const SHAPES = [
  'M-1 0A1 1 0 1 0 1 0A1 1 0 1 0-1 0Z',
  'M-.88-.88H.88V.88H-.88Z',
  'M0-1.15L1.1.85H-1.1Z',
  'M0-1.2L1.2 0 0 1.2-1.2 0Z',
  'M0 1.15L1.1-.85H-1.1Z',
];

/** `index` is a class's place among the sorted names, or -1 for no class. */
export function classColour(index: number): string {
  return index < 0 ? 'var(--no-class)' : `var(--class${(index % CLASS_COLOURS) + 1})`;
}

export function classShape(index: number): string {
  return SHAPES[Math.floor(Math.max(index, 0) / CLASS_COLOURS) % SHAPES.length];
}

export function swatch(index: number, hollow = index < 0): SVGElement {
  return svg(
    'svg',
    { class: 'swatch', viewBox: '-1.4 -1.4 2.8 2.8', 'aria-hidden': 'true', style: { color: classColour(index) } },
    svg('path', { d: classShape(index), class: hollow && 'hollow' }),
  );
}

export function className(name: string, index: number): HTMLElement {
  return h('span', { class: 'class-name', title: name }, swatch(index), h('span', {}, name));
}

/** What a CSS colour, which may name a theme's variable, comes to now. A canvas cannot read variables itself. */
export function resolveColour(colour: string): string {
  const probe = document.body.appendChild(h('span', { style: { color: colour } }));
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

export function onThemeChange(listener: () => void): void {
  // VS Code rewrites the variables on the root element; a browser has the media query.
  new MutationObserver(listener).observe(document.documentElement, { attributeFilter: ['style'] });
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', listener);
}
