/** After an edit, reads only the part of a text that changed, and gives what reading all of it would. */
import { extensionOf } from '../../../base/paths';
import { applyEdits, type Edit } from '../../edits/edits';
import { lineStartsOf, positionAt } from '../../trees/positions';
import { lazilyShifted, shifted, spliced } from '../../trees/splice';
import type { Problem, ReadOptions, Source } from '../format';
import { readText, SYNTAXES } from '../index';
import { DIALECTS } from '../templates/dialect';
import { changesBetween } from './changes';
import { growthOf, problemAfter, type PlacedProblem, type ReadText, type Revision } from './excerpt';
import { rereadOneTree } from './one-tree';
import { CONTROL_OPENING, TEMPLATE_MARK } from './reach';
import { rereadSiblings } from './siblings';

export type { ReadText };
export type Replacement = NonNullable<Revision['replaced']>;

export class Rereader {
  /**
   * Caches whether each pattern occurs in the text. The answers stay valid, since a change that adds or removes a match
   * is never reread in part.
   */
  private readonly found = new Map<RegExp, boolean>();

  /** `options` must ask for positions. */
  constructor(
    public file: ReadText,
    private readonly source: Source,
    private readonly options: ReadOptions,
  ) {}

  /**
   * Brings `file` up to date with a new text, and returns the replacements of nodes in the order they were made. The
   * result is undefined if the text must be read whole.
   */
  reread(text: string): Replacement[] | undefined {
    const changes = changesBetween(this.file.text, text);
    if (!changes) return undefined;
    let { file } = this;
    const replacements: Replacement[] = [];
    for (const change of changes) {
      const revision = this.revise(file, change);
      if (!revision) return undefined;
      if (revision.replaced) replacements.push(revision.replaced);
      const changed = change === changes.at(-1) ? text : applyEdits(file.text, [change]);
      const lineStarts = lineStartsAfter(file.lineStarts, changed, change);
      const problem = revision.problem && located(revision.problem, lineStarts);
      file = { format: file.format, trees: revision.trees, problem, text: changed, lineStarts };
    }
    this.file = file;
    return replacements;
  }

  private revise(file: ReadText, change: Edit): Revision | undefined {
    const { format, trees, text } = file;
    const read = (excerpt: string): ReturnType<typeof readText> => readText(excerpt, this.source, this.options);
    // In a format without end tags, an edit can change the meaning of all that follows it.
    if (trees.length === 0 || SYNTAXES[format].isOptional) return undefined;
    if (isBlankBeforeTag(text, change)) {
      const shift = trees.length > 1 ? lazilyShifted : shifted;
      return { trees: trees.map((tree) => shift(tree, growthOf(change))), problem: problemAfter(file, change) };
    }
    if (format === 'brackets' || format === 'newick') return rereadOneTree(file, change, read);
    if (format === 'dot-bracket' || trees.length > 1) return undefined;
    if (DIALECTS.has(extensionOf(this.source.name)) || this.has(CONTROL_OPENING)) return undefined;
    const revision = rereadSiblings(file, change, read);
    return format === 'xml' && (file.problem ?? revision?.problem) && this.has(TEMPLATE_MARK) ? undefined : revision;
  }

  private has(pattern: RegExp): boolean {
    const found = this.found.get(pattern) ?? pattern.test(this.file.text);
    this.found.set(pattern, found);
    return found;
  }
}

/** Whether the change is in the empty lines at the start, before a tag or a tree. */
function isBlankBeforeTag(text: string, change: Edit): boolean {
  const length = /^[\r\n]*(?=[<(])/.exec(text)?.[0].length ?? -1;
  return change.end <= length && /^[\r\n]*$/.test(change.text);
}

/** Updates the offsets of the lines after a change. `text` is the text after that change. */
function lineStartsAfter(lineStarts: Int32Array, text: string, change: Edit): Int32Array {
  // One more character is scanned on each side, since a change may join or separate a CR and an LF.
  const from = Math.max(0, change.start - 1);
  const to = Math.min(change.start + change.text.length + 1, text.length);
  const added = lineStartsOf(text.slice(from, to + 1)).filter((start) => start > 0 && from + start <= to);
  const [first, end] = [from, to - growthOf(change)].map((offset) => positionAt(lineStarts, offset).line + 1);
  const starts = added.map((start) => from + start);
  return spliced(lineStarts, { first, end }, starts, growthOf(change));
}

function located({ offset, ...problem }: PlacedProblem, lineStarts: Int32Array): Problem {
  return offset === undefined ? problem : { ...problem, position: positionAt(lineStarts, offset) };
}
