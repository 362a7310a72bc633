import { EmbeddedCodeScanner } from './embedded-code';
import type { MarkFinder } from './mark';

/** Finds Svelte's marks: `{expression}`, and control flow such as `{#if a}`, `{:else}` and `{/if}`. */
export const svelteMarks: MarkFinder = (bytes) => new SvelteScanner(bytes).scan();

class SvelteScanner extends EmbeddedCodeScanner {
  protected readonly sign = '{';
  protected readonly hasCodeInQuotes = true;
  protected readonly groupTag = undefined;

  protected skipCode(start: number): number {
    const isClosing = /^\/[a-z]+\s*\}/.test(this.text.slice(start + 1, start + 16));
    return this.skipToClosingBracket(start + (isClosing ? 2 : 1));
  }

  protected skipInCode(): number {
    return -1;
  }
}
