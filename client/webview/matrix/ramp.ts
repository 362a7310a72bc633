import { h, type Child } from '../shared/dom';
import { resolveColour } from '../shared/palette';
import { writeScore, type Grid } from './grid';

/** One hue from the background to the text's colour, so that lightness alone carries the score. */
const STOPS = [
  'color-mix(in srgb, var(--accent) 4%, var(--background))',
  'color-mix(in srgb, var(--accent) 32%, var(--background))',
  'color-mix(in srgb, var(--accent) 80%, var(--background))',
  'color-mix(in srgb, var(--accent) 55%, light-dark(#001, #fff))',
];
const STEPS = 256;
const TICKS = [0, 0.25, 0.5, 0.75, 1];
/**
 * The mean score gets the colour at this share of the ramp, as far as the exponent's bounds allow. That leaves most
 * colours for the pairs that are more alike than usual.
 */
const MEAN_AT = 0.25;
/** Bounds on how far the scale is bent, so that tiny differences do not look like large ones. */
const [LEAST_EXPONENT, MOST_EXPONENT] = [0.4, 3];

/** Scores to colours, on a power scale: pairs may mostly score 2% or mostly 80%, and either must show its contrasts. */
export class Ramp {
  /** The score with the strongest colour. The means of a summary are often all far below 100. */
  private readonly top: number;
  private readonly exponent: number;
  private readonly pixels = paintSteps();

  constructor(grid: Grid) {
    const { length } = grid.lines;
    let [sum, highest] = [0, 0];
    for (let row = 0; row < length; row++) {
      for (let column = 0; column < row; column++) sum += grid.score(row, column);
      // A group of one document is only like itself, which says nothing.
      if (grid.lines[row].places.length > 1) highest = Math.max(highest, grid.score(row, row));
    }
    this.top = highest || 100;
    const mean = length > 1 ? sum / ((length * (length - 1)) / 2) / this.top : MEAN_AT;
    const exponent = Math.log(MEAN_AT) / Math.log(Math.max(0.01, Math.min(0.99, mean)));
    this.exponent = Math.max(LEAST_EXPONENT, Math.min(MOST_EXPONENT, exponent));
  }

  /** Where a score lies on the ramp, from 0 to 1. */
  placeOf(score: number): number {
    return Math.min(1, score / this.top) ** this.exponent;
  }

  pixelOf(score: number): number {
    return this.pixels[Math.round(this.placeOf(score) * (STEPS - 1))];
  }

  legend(): Child {
    const ticks = TICKS.map((place) =>
      h('span', { style: { left: `${100 * place}%` } }, `${writeScore(this.top * place ** (1 / this.exponent))}%`),
    );
    const background = `linear-gradient(to right, ${STOPS.join()})`;
    return ['unlike', h('div', { class: 'ramp', style: { background } }, ticks), 'alike'];
  }
}

/** The ramp's pixels in the present theme. */
function paintSteps(): Uint32Array {
  const context = new OffscreenCanvas(STEPS, 1).getContext('2d');
  if (!context) return new Uint32Array(STEPS);
  const gradient = (context.fillStyle = context.createLinearGradient(0, 0, STEPS, 0));
  STOPS.forEach((stop, at) => gradient.addColorStop(at / (STOPS.length - 1), resolveColour(stop)));
  context.fillRect(0, 0, STEPS, 1);
  return new Uint32Array(context.getImageData(0, 0, STEPS, 1).data.buffer);
}
