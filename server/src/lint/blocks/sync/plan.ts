/** Plans how the edit of one page's block goes to the other pages that have the block. Nothing is written here. */
import { languageOfPath } from '../../../base/languages';
import { TimeSlice } from '../../../base/time-slice';
import { UserError } from '../../../base/user-error';
import { Corpus } from '../../../index/corpus/corpus';
import { Document } from '../../../index/corpus/document';
import { describeNode } from '../../../index/outlines/node-names';
import { extentOf, loadOutline, rangedEdit, type Sources } from '../../../index/outlines/outline';
import { parsedPageOf, type ParsedPage } from '../../../index/outlines/parsed-page';
import { statedLanguageOf } from '../../../index/pages/page-blocks';
import { resolveAddress, sitePathOf } from '../../../syntax/addresses/addresses';
import { readAgain } from '../../../syntax/editing/read-again';
import type { RangedEdit } from '../../../syntax/edits/fixes';
import { editorOf, haveSameFormat } from '../../../syntax/formats/content';
import type { Obstacle } from '../../../syntax/formats/editor';
import type { Range } from '../../../syntax/trees/positions';
import { summaryOf, type ChangeSummary } from './changes';
import { CopyComparison } from './comparison';
import {
  blockAt,
  copyOf,
  earlierCopyOf,
  itemized,
  leadsToOtherPages,
  twinsOf,
  type BlockElement,
  type Spot,
} from './copies';
import { guessEdit, knownEdit, type BlockEdit, type SurveyedCopy } from './edit';
import { mergeInto, type EditedBlock, type Merge } from './merge';
import { Profiles } from './profiles';

export interface SyncRequest extends Spot {
  readonly source: Document;
  readonly targets: readonly Document[];
  /** Earlier texts of the source's file: the last commit's, and the saved one of an edited buffer. */
  readonly earlier?: readonly EarlierText[];
  /** A page that the user says has the block as it was before. */
  readonly before?: Document;
  /** Whether a page that cannot take all of the edit gets its changes to links alone. */
  readonly fallsBackOnLinks?: boolean;
  readonly signal?: AbortSignal;
}

export interface EarlierText {
  /** What messages call this version, such as `the last commit`. */
  readonly name: string;
  readonly text: string;
}

export interface SyncedPage {
  readonly file: string;
  /** The text that the edits were planned for. */
  readonly text: string;
  readonly edits: readonly RangedEdit[];
  /** The names of all that the edits delete. */
  readonly losses: readonly string[];
  /** If the page gets only the changes to links, this clause says why. */
  readonly shortfall?: string;
}

export interface LeftOutPage {
  readonly file: string;
  /** Why the page is left out, as a clause such as `it is in another language`. */
  readonly reason: string;
}

/** What the block was compared with to find the edit. */
export interface Baseline {
  /** An earlier text's name, or the id of another page. */
  readonly name: string;
  /**
   * Whether the baseline is only the most similar page. An old difference from that page may then be mistaken for the
   * edit.
   */
  readonly isGuess: boolean;
  /** How many differences from that copy, in words outside links, were taken to be no part of the edit. */
  readonly passedOver?: number;
}

export interface SyncPlan {
  /** The block's start tag in short, such as `<ul id="menu">`. */
  readonly block: string;
  readonly range: Range;
  /** The baseline is undefined if no other page has the block. */
  readonly baseline?: Baseline;
  /** The source's other blocks with much the same links. They are not synced, so the user is told of them. */
  readonly twins: readonly { readonly block: string; readonly range: Range }[];
  readonly changed: readonly SyncedPage[];
  /** The files that need no part of the edit. */
  readonly unchanged: readonly string[];
  readonly leftOut: readonly LeftOutPage[];
}

export async function planSync(corpus: Corpus, sources: Sources, request: SyncRequest): Promise<SyncPlan> {
  const slice = new TimeSlice();
  const read = async ({ id }: Document): Promise<ParsedPage | undefined> => {
    if (slice.isOver()) await slice.next();
    request.signal?.throwIfAborted();
    const outline = await loadOutline(corpus, sources, id);
    return outline && parsedPageOf(outline);
  };
  const { page, block, profiles } = sourceOf(await read(request.source), request);
  const changesFrom = (copy: BlockElement): ChangeSummary[] => {
    const pages = { source: profiles, copy: new Profiles(copy.page, profiles.editor) };
    return new CopyComparison(pages, { source: block.node, copy: copy.node }).changes.map(summaryOf);
  };
  const versions = (request.earlier ?? []).flatMap(({ name, text }) => {
    const earlier = text === page.text ? undefined : readAgain(page, text).page;
    const copy = earlier && earlierCopyOf(block, itemized(earlier));
    const changes = copy ? changesFrom(copy) : [];
    return copy && changes.length > 0 ? { name, copy, changes } : [];
  });
  const findCopy = copyFinderOf([...versions.map(({ copy }) => copy), block], request.targets);

  // Each page is read twice, so that a large site need not fit in memory.
  const others = request.targets.filter((other) => haveSameFormat(other, page) && other.id !== request.source.id);
  const copies: SurveyedCopy[] = [];
  for (const document of others) {
    const copy = findCopy(await read(document));
    if (typeof copy !== 'string') copies.push({ file: document.file.id, changes: changesFrom(copy) });
  }
  const { edit, baseline } = editOf(block, versions, copies, request.before?.file.id);

  const [changed, unchanged, leftOut]: [SyncedPage[], string[], LeftOutPage[]] = [[], [], []];
  for (const document of others) {
    const [file, target] = [document.file.id, await read(document)];
    const copy = findCopy(target);
    const merge =
      typeof copy === 'string'
        ? copy
        : edit.size > 0
          ? mergeWhatFits({ block, profiles, edit }, copy, request)
          : undefined;
    if (typeof merge === 'string') leftOut.push({ file, reason: merge });
    else if (!target || !merge?.edits.length) unchanged.push(file);
    else
      changed.push({
        file,
        text: target.text,
        edits: merge.edits.map((one) => rangedEdit(target, one)),
        losses: merge.losses,
        shortfall: merge.shortfall,
      });
  }
  return {
    block: describeNode(page, block.node),
    range: extentOf(page, block.node),
    baseline,
    twins: twinsOf(block).map((node) => ({ block: describeNode(page, node), range: extentOf(page, node) })),
    changed,
    unchanged,
    leftOut,
  };
}

function mergeWhatFits(
  source: EditedBlock,
  copy: BlockElement,
  { fallsBackOnLinks }: SyncRequest,
): (Merge & Pick<SyncedPage, 'shortfall'>) | Obstacle {
  const whole = mergeInto(source, copy);
  if (typeof whole !== 'string' || !fallsBackOnLinks) return whole;
  const edit = new Map([...source.edit].filter(([, changes]) => changes.some(({ links }) => links > 0)));
  const part = edit.size < source.edit.size ? mergeInto({ ...source, edit }, copy) : whole;
  return typeof part === 'string' || part.edits.length === 0 ? whole : { ...part, shortfall: whole };
}

function sourceOf(
  page: ParsedPage | undefined,
  request: SyncRequest,
): { page: ParsedPage; block: BlockElement; profiles: Profiles } {
  const where = `${request.source.file.id}:${request.line + 1}`;
  const editor = page && editorOf(page);
  if (!page || !editor) throw new UserError(`${where}: only a block of an XML or HTML file can be applied to others.`);
  const block = blockAt(page, request);
  if (!block)
    throw new UserError(`${where}: no block is there. Choose the line of a menu, header, footer or named element.`);
  return { page, block, profiles: new Profiles(page, editor) };
}

function editOf(
  block: BlockElement,
  versions: readonly { readonly name: string; readonly changes: readonly ChangeSummary[] }[],
  copies: readonly SurveyedCopy[],
  before: string | undefined,
): { edit: BlockEdit; baseline?: Baseline } {
  if (before !== undefined) {
    const named = copies.filter(({ file }) => file === before);
    if (named.length === 0)
      throw new UserError(`${before} is no other page with that block, so it cannot show what the block was before.`);
    return { edit: guessEdit(block, named).whole, baseline: { name: before, isGuess: false } };
  }
  const guess = guessEdit(block, copies);
  if (versions.length === 0)
    return {
      edit: guess.edit,
      baseline: guess.nearest
        ? { name: guess.nearest, isGuess: true, passedOver: guess.whole.size - guess.edit.size }
        : undefined,
    };
  const changes = versions.flatMap((version) => version.changes);
  return {
    edit: knownEdit(block.page, changes, guess.whole, copies),
    baseline: { name: versions[0].name, isGuess: false },
  };
}

/** Makes a function that finds a page's copy of any of the block's `versions`, or says why the page is left out. */
function copyFinderOf(
  versions: readonly BlockElement[],
  targets: readonly Document[],
): (page?: ParsedPage) => BlockElement | Obstacle {
  const name = describeNode(versions[0].page, versions[0].node);
  const addresses = new Set(targets.map(({ file }) => resolveAddress(sitePathOf(file), '/')));
  return (page) => {
    if (!page) return 'it could not be read, or has just changed';
    const found = versions.map((version) => copyOf(version, page));
    const at = found.findIndex((copy) => typeof copy !== 'string');
    const copy = found[at] ?? (found.includes('unlike') ? 'unlike' : 'absent');
    if (copy === 'absent') return `it has no ${name}`;
    if (differInLanguage(versions[0], page, copy)) return 'it is in another language';
    if (copy === 'unlike') return `its ${name} holds other items`;
    return leadsToOtherPages(versions[at], copy, addresses) ? `its ${name} leads to other pages` : copy;
  };
}

/**
 * Whether a page is in another language than the source. Unless the pages state different languages, a code in a path
 * counts only if the block is in other words too, since `hr/` may be a department.
 */
function differInLanguage(source: BlockElement, page: ParsedPage, copy: BlockElement | 'unlike'): boolean {
  const [stated, other] = [source.page, page].map(statedLanguageOf);
  if (stated !== '' && other !== '' && stated !== other) return true;
  if (languageOfPath(source.page.path) === languageOfPath(page.path)) return false;
  const words = new Set(source.items.map(({ text }) => text));
  const texts = copy === 'unlike' ? [] : copy.items.filter(({ text }) => text !== '');
  return 2 * texts.filter(({ text }) => words.has(text)).length <= texts.length;
}
