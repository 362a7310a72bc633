import type { Cell } from './grid';

/**
 * At the closest zoom this many lines fill the square. Their cells then have room for names and numbers, so a closer
 * one would show no more.
 */
const FEWEST_LINES = 8;

/** The part of the matrix in sight, in shares of its side, so that it holds when lines come and go. */
export class Viewport {
  left = 0;
  top = 0;
  span = 1;

  reset(): void {
    [this.left, this.top, this.span] = [0, 0, 1];
  }

  /** Zooms about a point of the square, which stays where it is. `x` and `y` run from 0 to 1. */
  zoom(factor: number, x: number, y: number, lines: number): void {
    const span = Math.min(1, Math.max(FEWEST_LINES / lines, this.span / factor));
    const shrink = this.span - span;
    this.span = span;
    this.moveTo(this.left + x * shrink, this.top + y * shrink);
  }

  /** Moves the view. `x` and `y` are shares of the visible square's side. */
  pan(x: number, y: number): void {
    this.moveTo(this.left + x * this.span, this.top + y * this.span);
  }

  include({ row, column }: Cell, lines: number): void {
    const nearest = (start: number, line: number): number =>
      Math.min(line / lines, Math.max(start, (line + 1) / lines - this.span));
    this.moveTo(nearest(this.left, column), nearest(this.top, row));
  }

  cellAt(x: number, y: number, lines: number): Cell | undefined {
    if (lines === 0 || x < 0 || y < 0 || x >= 1 || y >= 1) return undefined;
    const line = (start: number, share: number): number =>
      Math.min(lines - 1, Math.floor((start + share * this.span) * lines));
    return { row: line(this.top, y), column: line(this.left, x) };
  }

  private moveTo(left: number, top: number): void {
    const clamp = (start: number): number => Math.max(0, Math.min(1 - this.span, start));
    [this.left, this.top] = [clamp(left), clamp(top)];
  }
}
