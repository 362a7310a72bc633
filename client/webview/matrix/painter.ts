import { classColour, resolveColour } from '../shared/palette';
import { shorten } from '../shared/text';
import { runsOf, writeScore, type Cell, type Grid, type Run } from './grid';
import { Ramp } from './ramp';
import type { Viewport } from './viewport';

/** In pixels: the width of the strip in a group's colour. */
const STRIP = 6;
/** In pixels: the smallest row that has room for a name in the 11-pixel font. */
const NAMED_FROM = 12;
/** In pixels: the smallest cell that has room for a score of three characters. */
const NUMBERED_FROM = 20;
/** The room above the square, for names that lie flat and for names that stand upright. */
const [FLAT, UPRIGHT] = [24, 80];
/** In pixels: a rough mean width of a letter, for guessing whether a name fits. */
const LETTER_WIDTH = 6;

/** Where the square of cells lies on the canvas. Labels take what is left of it and above it. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly side: number;
}

/** One direction of the matrix: how large a line is, which are in sight, and where each begins in the square. */
interface Axis {
  readonly step: number;
  readonly first: number;
  readonly end: number;
  at(line: number): number;
}

/** Paints one grid in one theme. Cells are drawn once, a pixel each, so that zooming only scales a picture. */
export class Painter {
  readonly ramp: Ramp;
  private readonly cells: OffscreenCanvas;
  private readonly runs: readonly Run[];
  private readonly runColours: readonly string[];
  private readonly ink = resolveColour('var(--foreground)');
  private readonly paper = resolveColour('var(--background)');
  private readonly rule = resolveColour('color-mix(in srgb, var(--foreground) 35%, transparent)');
  private readonly typeface = getComputedStyle(document.body).fontFamily;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly grid: Grid,
  ) {
    this.ramp = new Ramp(grid);
    this.cells = pictureOf(grid, this.ramp);
    this.runs = runsOf(grid.lines);
    this.runColours = this.runs.map(({ group }) => resolveColour(classColour(group.colour)));
  }

  /** Names stand upright once a third of them would be cut short lying flat. */
  roomForNames(side: number): number {
    const step = side / this.grid.lines.length;
    const cut = this.runs.filter(({ group, start, end }) => (end - start) * step < group.name.length * LETTER_WIDTH);
    return cut.length > this.runs.length / 3 ? UPRIGHT : FLAT;
  }

  paint({ left, top, side }: Frame, viewport: Viewport, selected: Cell | undefined): void {
    const { context } = this;
    const [columns, rows] = [viewport.left, viewport.top].map((start) => this.axis(start, viewport.span, side));
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    context.translate(left, top);
    context.font = `11px ${this.typeface}`;
    context.textBaseline = 'middle';
    this.within(0, 0, side, side, () => {
      this.paintCells(columns, rows);
      if (rows.step >= NUMBERED_FROM) this.paintNumbers(columns, rows);
      if (selected) this.paintSelection(columns.at(selected.column), rows.at(selected.row), rows.step, side);
    });
    this.within(-left, 0, left, side, () => this.paintRowLabels(rows, left, side));
    this.within(0, -top, side, top, () => this.paintColumnLabels(columns, top, side));
  }

  private axis(start: number, span: number, side: number): Axis {
    const { length } = this.grid.lines;
    const step = side / (span * length);
    const end = Math.min(length, Math.ceil((start + span) * length));
    return { step, first: Math.floor(start * length), end, at: (line) => (line - start * length) * step };
  }

  private within(x: number, y: number, width: number, height: number, paint: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    paint();
    context.restore();
  }

  private paintCells(columns: Axis, rows: Axis): void {
    const { context } = this;
    const extent = this.grid.lines.length * rows.step;
    context.imageSmoothingEnabled = rows.step * devicePixelRatio < 1;
    context.imageSmoothingQuality = 'medium';
    context.drawImage(this.cells, columns.at(0), rows.at(0), extent, extent);
    context.fillStyle = this.grid.of === 'groups' ? this.paper : this.rule;
    for (const { start, end } of this.runs.slice(1)) {
      if ((end - start) * rows.step < 4) continue;
      context.fillRect(Math.round(columns.at(start)), rows.at(0), 1, extent);
      context.fillRect(columns.at(0), Math.round(rows.at(start)), extent, 1);
    }
  }

  private paintNumbers(columns: Axis, rows: Axis): void {
    const { context } = this;
    context.font = `${rows.step < 28 ? 9 : 11}px ${this.typeface}`;
    context.textAlign = 'center';
    for (let row = rows.first; row < rows.end; row++) {
      for (let column = columns.first; column < columns.end; column++) {
        const score = this.grid.score(row, column);
        context.fillStyle = this.ramp.placeOf(score) > 0.58 ? this.paper : this.ink;
        context.fillText(writeScore(score), columns.at(column + 0.5), rows.at(row + 0.5));
      }
    }
  }

  private paintSelection(x: number, y: number, step: number, side: number): void {
    const { context } = this;
    const margin = Math.max(0, 7 - step) / 2;
    context.fillStyle = this.rule;
    if (step < NUMBERED_FROM) {
      context.fillRect(0, y + step / 2, x, 1);
      context.fillRect(x + step / 2, 0, 1, Math.min(y, side));
    }
    for (const [colour, width] of [[this.paper, 4] as const, [this.ink, 2] as const]) {
      [context.strokeStyle, context.lineWidth] = [colour, width];
      context.strokeRect(x - margin, y - margin, step + 2 * margin, step + 2 * margin);
    }
  }

  private paintRowLabels(rows: Axis, room: number, side: number): void {
    const { context } = this;
    const write = (text: string, y: number): void => {
      context.fillStyle = this.ink;
      context.fillText(this.fit(text, room - STRIP - 8), -STRIP - 7, y);
    };
    context.textAlign = 'right';
    const named = rows.step >= NAMED_FROM;
    this.eachRun(rows, side, (name, from, to) => {
      context.fillRect(-STRIP - 2, from, STRIP, Math.max(to - from - 1, 0.5));
      if (!named && to - from >= NAMED_FROM - 2) write(name, (from + to) / 2);
    });
    for (let row = rows.first; named && row < rows.end; row++) write(this.grid.lines[row].label, rows.at(row + 0.5));
  }

  private paintColumnLabels(columns: Axis, room: number, side: number): void {
    const { context } = this;
    const upright = room === UPRIGHT;
    context.textAlign = upright ? 'left' : 'center';
    this.eachRun(columns, side, (name, from, to) => {
      context.fillRect(from, -STRIP - 2, Math.max(to - from - 1, 0.5), STRIP);
      context.fillStyle = this.ink;
      if (to - from < (upright ? NAMED_FROM - 2 : 2 * NAMED_FROM)) return;
      context.save();
      context.translate((from + to) / 2, -STRIP - (upright ? 6 : 10));
      if (upright) context.rotate(-Math.PI / 2);
      context.fillText(this.fit(name, upright ? room - STRIP - 8 : to - from - 3), 0, 0);
      context.restore();
    });
  }

  /** Visits the part in sight of each group, with its colour as the fill. */
  private eachRun(axis: Axis, side: number, visit: (name: string, from: number, to: number) => void): void {
    this.runs.forEach(({ group, start, end }, at) => {
      const [from, to] = [Math.max(0, axis.at(start)), Math.min(side, axis.at(end))];
      this.context.fillStyle = this.runColours[at];
      if (to > from) visit(group.name, from, to);
    });
  }

  private fit(text: string, width: number): string {
    let fitted = text;
    for (let length = Math.min(text.length, 60); this.context.measureText(fitted).width > width && length > 1;) {
      fitted = shorten(text, --length);
    }
    return fitted;
  }
}

function pictureOf(grid: Grid, ramp: Ramp): OffscreenCanvas {
  const { length } = grid.lines;
  const image = new ImageData(length, length);
  const pixels = new Uint32Array(image.data.buffer);
  for (let row = 0; row < length; row++) {
    for (let column = 0; column <= row; column++) {
      pixels[row * length + column] = pixels[column * length + row] = ramp.pixelOf(grid.score(row, column));
    }
  }
  const picture = new OffscreenCanvas(length, length);
  picture.getContext('2d')?.putImageData(image, 0, 0);
  return picture;
}
