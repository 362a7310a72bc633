import { h, onResize, show } from '../shared/dom';
import { ARROWS, type Step } from '../shared/keys';
import { onThemeChange } from '../shared/palette';
import type { Cell, Grid } from './grid';
import { Painter, type Frame } from './painter';
import { Viewport } from './viewport';

/** One step of zoom. Three steps make about four times the size, which is quick and still easy to follow. */
export const ZOOM_STEP = 1.6;
/** A pointer that moves fewer pixels than this while pressed has clicked, since a hand is never quite still. */
const DRAG_FROM = 4;

interface Listener {
  hover(cell: Cell | undefined, event: MouseEvent): void;
  select(cell: Cell | undefined): void;
  activate(cell: Cell): void;
}

/** A grid on a canvas, to zoom, drag and step through. */
export class Heatmap {
  private readonly canvas = h('canvas', {
    tabindex: 0,
    role: 'application',
    'aria-label': 'Similarity matrix. Arrow keys choose a cell, Enter opens it, plus and minus zoom.',
  });
  private readonly scale = h('div', { class: 'scale muted' });
  readonly element = h('div', { class: 'heatmap' }, this.canvas, this.scale);
  private readonly viewport = new Viewport();
  private frame: Frame = { left: 0, top: 0, side: 0 };
  private grid: Grid | undefined;
  private painter: Painter | undefined;
  private selected: Cell | undefined;
  private dragged = 0;
  private paintPending = false;

  constructor(private readonly listener: Listener) {
    const { canvas } = this;
    canvas.addEventListener('pointerdown', ({ pointerId }) => {
      this.dragged = 0;
      canvas.setPointerCapture(pointerId);
    });
    canvas.addEventListener('pointermove', (event) => this.movePointer(event));
    canvas.addEventListener('pointerleave', (event) => listener.hover(undefined, event));
    canvas.addEventListener('click', (event) => this.dragged < DRAG_FROM && listener.select(this.cellAt(event)));
    canvas.addEventListener('dblclick', () => this.selected && listener.activate(this.selected));
    canvas.addEventListener('wheel', (event) => this.turnWheel(event), { passive: false });
    canvas.addEventListener('keydown', (event) => this.press(event) && event.preventDefault());
    onResize(this.element, () => this.schedulePaint());
    window.addEventListener('resize', () => this.schedulePaint());
    onThemeChange(() => this.grid && this.show(this.grid));
  }

  private get lines(): number {
    return this.grid?.lines.length ?? 0;
  }

  show(grid: Grid): void {
    if (grid.of !== this.grid?.of || Math.abs(grid.lines.length - this.lines) > this.lines / 10) this.viewport.reset();
    this.grid = grid;
    const context = this.canvas.getContext('2d');
    this.painter = context && this.lines > 0 ? new Painter(context, grid) : undefined;
    show(this.scale, this.painter?.ramp.legend());
    this.schedulePaint();
  }

  mark(cell: Cell | undefined): void {
    this.selected = cell;
    this.schedulePaint();
  }

  /** Zooms about the chosen cell, or else about the middle. A factor of 0 shows the whole matrix. */
  zoom(factor: number): void {
    const { viewport, selected, lines } = this;
    const share = (line: number | undefined, start: number): number =>
      line === undefined ? 0.5 : Math.max(0, Math.min(1, ((line + 0.5) / lines - start) / viewport.span));
    viewport.zoom(factor, share(selected?.column, viewport.left), share(selected?.row, viewport.top), lines);
    this.schedulePaint();
  }

  private pointOf({ offsetX, offsetY }: MouseEvent): [x: number, y: number] {
    const { left, top, side } = this.frame;
    return [(offsetX - left) / side, (offsetY - top) / side];
  }

  private cellAt(event: MouseEvent): Cell | undefined {
    return this.viewport.cellAt(...this.pointOf(event), this.lines);
  }

  private movePointer(event: PointerEvent): void {
    const dragging = event.buttons === 1;
    this.listener.hover(dragging ? undefined : this.cellAt(event), event);
    if (!dragging) return;
    this.dragged += Math.hypot(event.movementX, event.movementY);
    this.viewport.pan(-event.movementX / this.frame.side, -event.movementY / this.frame.side);
    this.schedulePaint();
  }

  /** A pinch arrives as a wheel with Ctrl. A plain wheel scrolls the page, until the matrix has somewhere to scroll. */
  private turnWheel(event: WheelEvent): void {
    const { viewport, frame } = this;
    if (event.ctrlKey || event.metaKey) viewport.zoom(2 ** (-event.deltaY / 200), ...this.pointOf(event), this.lines);
    else if (viewport.span < 1) viewport.pan(event.deltaX / frame.side, event.deltaY / frame.side);
    else return;
    event.preventDefault();
    this.schedulePaint();
  }

  /** Handles a key, and tells whether it was one that the matrix uses. */
  private press({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    if (ctrlKey || metaKey || altKey) return false;
    const arrow = ARROWS.get(key);
    if (arrow) this.step(arrow, shiftKey ? Math.ceil((this.lines * this.viewport.span) / 10) : 1);
    else if (key === '+' || key === '=') this.zoom(ZOOM_STEP);
    else if (key === '-') this.zoom(1 / ZOOM_STEP);
    else if (key === '0') this.zoom(0);
    else if (key === 'Enter' && this.selected) this.listener.activate(this.selected);
    else if (key === 'Escape' && this.selected) this.listener.select(undefined);
    else return false;
    return true;
  }

  private step({ down, right }: Step, distance: number): void {
    const { selected, lines } = this;
    const move = (line: number, by: number): number => Math.max(0, Math.min(lines - 1, line + by * distance));
    const cell = selected
      ? { row: move(selected.row, down), column: move(selected.column, right) }
      : this.viewport.cellAt(0, 0, lines);
    if (cell) this.viewport.include(cell, lines);
    this.listener.select(cell);
  }

  private schedulePaint(): void {
    if (this.paintPending) return;
    this.paintPending = true;
    requestAnimationFrame(() => {
      this.paintPending = false;
      this.fitCanvas();
      this.painter?.paint(this.frame, this.viewport, this.selected);
    });
  }

  /** Makes the square as large as the width allows, while all of it still shows under the page's heading. */
  private fitCanvas(): void {
    const { canvas, element } = this;
    const left = Math.round(Math.min(130, element.clientWidth * 0.22));
    const top = this.painter?.roomForNames(Math.min(element.clientWidth - left, 0.7 * innerHeight)) ?? 0;
    const below = innerHeight - (element.getBoundingClientRect().top + scrollY) - top - 50;
    const side = Math.floor(Math.min(element.clientWidth - left, Math.max(340, below), this.lines * 140));
    this.frame = { left, top, side };
    const [width, height] = [left + side, top + side];
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  }
}
