import { integer } from '../../base/figures';
import { WrongFormat } from './fault';
import { Forest } from './forest';
import type { ReadOptions, Syntax } from './format';
import { lineEnd, skipSpace } from './scan';

const ROOT = 'structure';
const PAIR = 'pair';
const BASE = 'base';
const NAMES = new Map([
  [ROOT, 'structure'],
  [PAIR, 'base pair'],
  [BASE, 'unpaired base'],
]);

export const dotBracket: Syntax = {
  title: 'dot-bracket',
  extensions: ['dbn'],
  languages: ['dot-bracket'],
  notation: {
    leaf: (label) => (label === PAIR ? '()' : '.'),
    open: (label) => (label === ROOT ? '' : '('),
    close: (label) => (label === ROOT ? '' : ')'),
    separator: '',
    name: (label) => NAMES.get(label) ?? (label || 'node'),
  },
  read: (text, options) => new DotBracketReader(text, options).read(),
};

/**
 * Matches the signs of a structure. Pseudoknots are written with other brackets or with letters, and gaps and uncertain
 * bases with further signs.
 */
const STRUCTURE = /^[-.()[\]{}<>,:_~|&+A-Za-z]+$/;
const SEQUENCE = /^[-.&+_~*A-Za-z]+$/;
/**
 * Matches the energy at the end of a line, from the bracket or sign before its first digit: `(-12.30)`, `( -1.20)`,
 * `[-3.1]`, `-4.5`.
 */
const ENERGY = /(?:[([{] {0,8})?[-+\u2212]?\d.*/s;
/** RNAfold and RNAalifold put the ensemble's energy in `[ ]`, and that of the centroid and the MEA structure in `{ }`. */
const SUMMARY_ENERGY = /([[{]) {0,8}[-+\u2212]?\d/;

class DotBracketReader {
  private readonly forest: Forest;
  private header?: { start: number; end: number };
  private sequence = '';
  /** How many signs the open structure has so far. `end` is the offset after the last of them. */
  private length = 0;
  private end = 0;
  /** The bracket of `SUMMARY_ENERGY` that the open structure's own line has, if any. */
  private energyBracket?: string;
  private readonly openedAt: number[] = [];

  constructor(
    private readonly text: string,
    private readonly options: ReadOptions,
  ) {
    this.forest = new Forest(options);
  }

  read(): Forest {
    const { text } = this;
    for (let at = skipSpace(text, 0); at < text.length;) {
      const end = lineEnd(text, at);
      this.readLine(text.slice(at, end), at);
      at = skipSpace(text, end);
    }
    this.endRecord();
    if (this.forest.trees.length === 0) throw new WrongFormat('it has no dot-bracket structure, such as `((..))`');
    return this.forest;
  }

  private readLine(line: string, start: number): void {
    const [first, second = ''] = line.replace(ENERGY, '').split(/\s+/, 2);
    if (line.startsWith('>') && !(this.isUnfinished() && isStructure(first))) {
      this.endRecord();
      this.header = { start, end: start + line.trimEnd().length };
    } else if (isStructure(first) && !/^[A-Za-z]{2}/.test(second)) {
      const bracket = SUMMARY_ENERGY.exec(line)?.[1];
      if (this.forest.depth === 1 && bracket && bracket !== this.energyBracket) return;
      this.energyBracket = bracket;
      this.readStructure(first, start);
    } else if (isSequence(first) && (second === '' ? !/\d/.test(line) || this.header : isStructure(second))) {
      if (this.length > 0) this.endRecord();
      this.sequence += first;
      if (second) this.readStructure(second, start + line.indexOf(second, first.length));
    }
  }

  /** Whether the next line of signs continues this structure, as in a file wrapped at a fixed width. */
  private isUnfinished(): boolean {
    return this.forest.depth > 1 || (this.forest.depth === 1 && this.length < this.sequence.length);
  }

  private readStructure(signs: string, start: number): void {
    const { forest } = this;
    if (!this.isUnfinished()) {
      this.endStructure();
      forest.open(forest.tagId(ROOT), this.header?.start ?? start, this.header?.end ?? start);
      this.header = undefined;
    }
    const pair = forest.tagId(PAIR);
    const base = forest.tagId(BASE);
    for (let index = 0; index < signs.length; index++, this.length++) {
      const sign = signs[index];
      const at = start + index;
      if (sign === '(') {
        forest.open(pair, at, at + 1);
        this.openedAt.push(this.length);
      } else if (sign === ')' && forest.depth > 1) {
        this.addBases(this.openedAt.pop());
        forest.close(at, at + 1);
      } else if (!this.breaksStrand(signs, index)) {
        if (sign === ')') forest.report('a `)` closes nothing', at);
        forest.open(base, at, at + 1);
        this.addBases();
        forest.close(at + 1, at + 1);
      }
    }
    this.end = start + signs.length;
  }

  /**
   * Whether a sign separates two strands. A `+` may do so, but is also a guanine of a quadruplex, as in `++.++.++.++`,
   * whose last sign may be written `~`.
   */
  private breaksStrand(signs: string, index: number): boolean {
    if (signs[index] !== '+') return signs[index] === '&';
    if (/[+&]/.test(this.sequence.charAt(this.length))) return true;
    return signs[index - 1] !== '+' && !/[+~]/.test(signs.charAt(index + 1));
  }

  private addBases(partner?: number): void {
    if (!this.options.attributes || this.length >= this.sequence.length) return;
    const bases = (partner === undefined ? '' : this.sequence[partner]) + this.sequence[this.length];
    this.forest.attribute('base', bases.toUpperCase());
  }

  private endStructure(): void {
    const { forest, sequence, length } = this;
    if (forest.depth === 0) return;
    if (forest.depth > 1) forest.report('a `(` is never closed', forest.currentStart);
    else if (sequence && sequence.length !== length) {
      forest.report(
        `a structure has ${integer(length)} positions, and its sequence ${integer(sequence.length)}`,
        this.end,
      );
    }
    forest.closeAll(this.end);
    this.length = this.openedAt.length = 0;
  }

  private endRecord(): void {
    if (this.header && this.sequence) this.forest.report('a sequence has no structure', this.header.start);
    this.endStructure();
    this.sequence = '';
  }
}

function isStructure(word: string): boolean {
  if (!STRUCTURE.test(word) || !/[.()]/.test(word)) return false;
  let letters = 0;
  for (let at = 0; at < word.length; at++) if (/[A-Za-z]/.test(word[at])) letters++;
  return letters * 2 < word.length;
}

/**
 * Whether a word is a sequence of bases. More than three quarters of its letters must be nucleotides, which admits some
 * ambiguity codes and rules out a title of one word.
 */
function isSequence(word: string): boolean {
  if (!SEQUENCE.test(word)) return false;
  let others = 0;
  for (let at = 0; at < word.length; at++) if (!'ACGUTNacgutn-.&+'.includes(word[at])) others++;
  return others * 4 < word.length && /[A-Za-z]/.test(word);
}
