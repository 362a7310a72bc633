/** Plans how one page's block goes to the other pages that have it. Nothing is written here. */
import { hashString } from '../../base/hash';
import { UserError } from '../../base/user-error';
import { resolveAddress, sitePathOf } from '../../content/addresses';
import { nameOfItem } from '../../content/item-names';
import { languageOf, selectorOf } from '../../content/page-blocks';
import { holdsCode, isMarkup } from '../../content/text';
import type { Corpus } from '../../corpus/corpus';
import type { Document } from '../../corpus/document';
import type { RangedEdit } from '../../editing/fixes';
import { describeNode } from '../../source/node-names';
import { extentOf, loadOutline, rangedEdit, type Sources } from '../../source/outline';
import { contains, nodesUnder, parsedPageOf, type ParsedPage } from '../../source/parsed-page';
import type { Range } from '../../trees/positions';
import { doubtAboutWhole } from '../edits/extent';
import { blockOnLine, copyOf, leadsToOtherPages, type Part, type TargetCopy } from './copies';
import { captionsIn, ownPartsOf, type OwnParts } from './own-parts';
import { rewriteOf } from './rewrite';

export interface SyncRequest {
  readonly source: Document;
  /** From 0. */
  readonly line: number;
  readonly targets: readonly Document[];
  readonly signal?: AbortSignal;
}

export interface SyncedPage {
  readonly file: string;
  /** The text that the edits were planned for. */
  readonly text: string;
  readonly edits: readonly RangedEdit[];
  /** The names of the page's own items, which would go. */
  readonly losses: readonly string[];
}

export interface LeftOutPage {
  readonly file: string;
  /** A clause. */
  readonly reason: string;
}

export interface SyncPlan {
  /** Such as `<ul id="menu">`. */
  readonly block: string;
  readonly range: Range;
  readonly changed: readonly SyncedPage[];
  /** The files whose copy is the same already. */
  readonly unchanged: readonly string[];
  readonly leftOut: readonly LeftOutPage[];
}

/** What the copies have, so that a page's own can be told from what the user has removed everywhere. */
interface Survey {
  copies: number;
  readonly holders: Map<number, number>;
  readonly captions: Map<string, string[]>;
}

export async function planSync(corpus: Corpus, sources: Sources, request: SyncRequest): Promise<SyncPlan> {
  const read = async ({ id, format }: Document): Promise<ParsedPage | undefined> => {
    request.signal?.throwIfAborted();
    const outline = isMarkup(format) ? await loadOutline(corpus, sources, id) : undefined;
    return outline && parsedPageOf(outline);
  };
  const source = sourceBlockOf(await read(request.source), request);
  const block = describeNode(source.page, source.node);
  const addresses = new Set(request.targets.map(({ file }) => resolveAddress(sitePathOf(file), '/')));
  const copyIn = async (document: Document): Promise<TargetCopy | string> => {
    const page = await read(document);
    if (!page) return 'it could not be read, or has just changed';
    const copy = copyOf(source, page);
    if (copy === 'absent') return `it has no ${block}`;
    if (languageOf(page) !== languageOf(source.page)) return 'it is in another language';
    if (copy === 'unlike') return `its ${block} holds other items`;
    return leadsToOtherPages(copy, addresses) ? `its ${block} leads to other pages` : copy;
  };

  // Each page is read twice, so that a large site need not fit in memory.
  const others = request.targets.filter(
    ({ format, id }) => format === request.source.format && id !== request.source.id,
  );
  const survey: Survey = { copies: 0, holders: new Map(), captions: new Map() };
  addCaptions(survey, source);
  for (const document of others) {
    const copy = await copyIn(document);
    if (typeof copy !== 'string') addCopy(survey, copy);
  }
  const varying = varyingCaptionsOf(survey);
  const [changed, unchanged, leftOut]: [SyncedPage[], string[], LeftOutPage[]] = [[], [], []];
  for (const document of others) {
    const [file, copy] = [document.file.id, await copyIn(document)];
    if (typeof copy === 'string') {
      leftOut.push({ file, reason: copy });
      continue;
    }
    const ownParts = ownPartsOf(source, copy, varying);
    const edits = rewriteOf(source, copy, ownParts);
    if (typeof edits === 'string') leftOut.push({ file, reason: edits });
    else if (edits.length === 0) unchanged.push(file);
    else
      changed.push({
        file,
        text: copy.page.text,
        edits: edits.map((edit) => rangedEdit(copy.page, edit)),
        losses: lossesOf(source, copy, ownParts, survey),
      });
  }
  return { block, range: extentOf(source.page, source.node), changed, unchanged, leftOut };
}

function sourceBlockOf(page: ParsedPage | undefined, { source, line }: SyncRequest): Part {
  const where = `${source.file.id}:${line + 1}`;
  if (!page) throw new UserError(`${where}: only a block of an XML or HTML file can be applied to others.`);
  const block = blockOnLine(page, line);
  if (!block)
    throw new UserError(`${where}: no block is there. Choose the line of a menu, header, footer or named element.`);
  const doubt = doubtAboutWhole(page, block.node);
  if (doubt) throw new UserError(`${where}: the ${describeNode(page, block.node)} cannot be copied: ${doubt}.`);
  return block;
}

function addCopy(survey: Survey, copy: Part): void {
  survey.copies++;
  for (const id of new Set([...copy.items.map(({ id }) => id), ...codeIn(copy).values()])) {
    survey.holders.set(id, (survey.holders.get(id) ?? 0) + 1);
  }
  addCaptions(survey, copy);
}

function addCaptions({ captions }: Survey, copy: Part): void {
  for (const [selector, text] of captionsIn(copy))
    if (!captions.get(selector)?.push(text)) captions.set(selector, [text]);
}

/** Two texts may be the old and the new one. Only a heading is then taken for the page's own. */
function varyingCaptionsOf({ captions }: Survey): Set<string> {
  const varies = ([selector, texts]: [string, string[]]): boolean => {
    const distinct = new Set(texts).size;
    return 2 * distinct > texts.length && distinct > (texts.length === 2 && /^h\d/.test(selector) ? 1 : 2);
  };
  return new Set([...captions].filter(varies).map(([selector]) => selector));
}

/** By node, a hash of each script and style sheet that is written in the block itself. */
function codeIn({ page, node: block }: Part): Map<number, number> {
  const { openEnd, closeStart } = page.tree.spans;
  const codeAt = (node: number): string => page.text.slice(openEnd[node], closeStart[node]).replace(/\s+/g, '');
  const nodes = nodesUnder(page, block).filter((node) => holdsCode(page.tree, node) && codeAt(node) !== '');
  return new Map(nodes.map((node) => [node, hashString(codeAt(node))]));
}

function lossesOf(source: Part, copy: TargetCopy, { kept, lost }: OwnParts, { copies, holders }: Survey): string[] {
  const { page } = copy;
  const isOwn = (node: number, id: number): boolean =>
    (holders.get(id) ?? 0) < Math.max(2, copies / 2) && !kept.some((part) => contains(page, part, node));
  const [replaced, sourceCode] = [new Set(copy.counterparts.values()), new Set(codeIn(source).values())];
  const items = copy.items.filter((item) => !replaced.has(item) && isOwn(item.node, item.id));
  const code = [...codeIn(copy)].filter(([node, id]) => !sourceCode.has(id) && isOwn(node, id));
  return [
    ...items.map((item) => nameOfItem(page, item)),
    ...code.map(([node]) => `an inline <${selectorOf(page.tree, node)}>`),
    ...lost.map((node) => `the ${describeNode(page, node)}`),
  ];
}
