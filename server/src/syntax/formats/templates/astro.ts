import { matchEnd } from '../scan';
import { EmbeddedCodeScanner } from './embedded-code';
import type { MarkFinder } from './mark';

/** Finds Astro's marks. Each is an `{expression}`, which may hold JSX markup in turn. */
export const astroMarks: MarkFinder = (bytes) => new AstroScanner(bytes).scan();

/**
 * Matches a `<` that begins a tag, which it does where an operand may stand or after another tag. After an operand, it
 * is a comparison.
 */
const JSX_START = /<(?=[A-Za-z>]|!--)(?<=(?:[({[,;?:=>&|]|\breturn|\*\/|\/\/.{0,200}[\r\n])\s{0,200}<)/y;

class AstroScanner extends EmbeddedCodeScanner {
  protected readonly sign = '{';
  protected readonly hasCodeInQuotes = false;
  protected readonly groupTag = '';

  protected skipCode(start: number): number {
    return this.skipToClosingBracket(start + 1);
  }

  protected skipInCode(start: number): number {
    if (matchEnd(JSX_START, this.text, start) < 0) return -1;
    return this.text[start + 1] === '!' ? this.skipPast('-->', start) : this.skipMarkupInCode(start, 'element');
  }
}
