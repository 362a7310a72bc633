import { h } from '../shared/dom';
import { resolveColour } from '../shared/palette';

/** One hue from the background to the text's colour, so that lightness alone carries the score. */
const STOPS = [
  'color-mix(in srgb, var(--accent) 4%, var(--background))',
  'color-mix(in srgb, var(--accent) 32%, var(--background))',
  'color-mix(in srgb, var(--accent) 80%, var(--background))',
  'color-mix(in srgb, var(--accent) 55%, light-dark(#001, #fff))',
];
const STEPS = 256;
const TICKS = [0, 10, 25, 50, 100];

/** Most pairs score low, so the scale is a square root, which gives them more of the ramp. */
export function placeOnRamp(score: number): number {
  return Math.sqrt(score / 100);
}

/** The pixel for each score from 0 to 100, in the present theme. */
export function rampPixels(): Uint32Array {
  const context = new OffscreenCanvas(STEPS, 1).getContext('2d');
  if (!context) return new Uint32Array(101);
  const gradient = (context.fillStyle = context.createLinearGradient(0, 0, STEPS, 0));
  STOPS.forEach((stop, at) => gradient.addColorStop(at / (STOPS.length - 1), resolveColour(stop)));
  context.fillRect(0, 0, STEPS, 1);
  const pixels = new Uint32Array(context.getImageData(0, 0, STEPS, 1).data.buffer);
  return Uint32Array.from({ length: 101 }, (_, score) => pixels[Math.round(placeOnRamp(score) * (STEPS - 1))]);
}

export function rampLegend(): HTMLElement {
  const ticks = TICKS.map((score) => h('span', { style: { left: `${100 * placeOnRamp(score)}%` } }, `${score}%`));
  const ramp = h('div', { class: 'ramp', style: { background: `linear-gradient(to right, ${STOPS.join()})` } }, ticks);
  return h('div', { class: 'scale muted' }, 'unlike', ramp, 'same structure');
}
