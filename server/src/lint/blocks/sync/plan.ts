/** Plans how one page's block goes to the other pages that have it. Nothing is written here. */
import { addToGroup } from '../../../base/groups';
import { hashString } from '../../../base/hash';
import { languageOfPath } from '../../../base/languages';
import { UserError } from '../../../base/user-error';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { describeNode } from '../../../index/outlines/node-names';
import { extentOf, loadOutline, rangedEdit, type Sources } from '../../../index/outlines/outline';
import { contains, nodesUnder, parsedPageOf, type ParsedPage } from '../../../index/outlines/parsed-page';
import { languageOf, statedLanguageOf } from '../../../index/pages/page-blocks';
import { resolveAddress, sitePathOf } from '../../../syntax/addresses/addresses';
import type { RangedEdit } from '../../../syntax/edits/fixes';
import { isMarkup } from '../../../syntax/formats/format';
import type { Range } from '../../../syntax/trees/positions';
import { tagOf } from '../../../syntax/trees/tree';
import { doubtAboutWhole } from '../edits/extent';
import { nameOfItem } from '../item-names';
import { blockOnLine, copyOf, leadsToOtherPages, type Part, type TargetCopy } from './copies';
import { ownPartsOf, slotValuesOf, type OwnParts } from './own-parts';
import { rewriteOf } from './rewrite';

const EXTRA_TAGS = new Set('audio form iframe meta object p script style video'.split(' '));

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
  readonly slots: Map<string, string[]>;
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
    if (differInLanguage(page, source.page)) return 'it is in another language';
    if (copy === 'unlike') return `its ${block} holds other items`;
    return leadsToOtherPages(copy, addresses) ? `its ${block} leads to other pages` : copy;
  };

  // Each page is read twice, so that a large site need not fit in memory.
  const others = request.targets.filter(
    ({ format, id }) => format === request.source.format && id !== request.source.id,
  );
  const survey: Survey = { copies: 0, holders: new Map(), slots: new Map() };
  addSlots(survey, source, { ...source, counterparts: new Map(source.items.map((item) => [item, item])) });
  for (const document of others) {
    const copy = await copyIn(document);
    if (typeof copy !== 'string') addCopy(survey, source, copy);
  }
  const varying = varyingSlotsOf(survey);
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

/** A page that states no language is taken to be in that of its folder. */
function differInLanguage(a: ParsedPage, b: ParsedPage): boolean {
  const bothState = statedLanguageOf(a) !== '' && statedLanguageOf(b) !== '';
  return bothState ? languageOf(a) !== languageOf(b) : languageOfPath(a.path) !== languageOfPath(b.path);
}

function addCopy(survey: Survey, source: Part, copy: TargetCopy): void {
  survey.copies++;
  for (const id of new Set([...copy.items.map(({ id }) => id), ...extrasIn(copy).values()])) {
    survey.holders.set(id, (survey.holders.get(id) ?? 0) + 1);
  }
  addSlots(survey, source, copy);
}

function addSlots({ slots }: Survey, source: Part, copy: TargetCopy): void {
  for (const [name, value] of slotValuesOf(source, copy)) addToGroup(slots, name, value);
}

/** Two values may be the old and the new one. Only a heading is then taken for the page's own. */
function varyingSlotsOf({ slots }: Survey): Set<string> {
  const varies = ([name, values]: [string, string[]]): boolean => {
    const distinct = new Set(values).size;
    return 2 * distinct > values.length && distinct > (values.length === 2 && /^h\d/.test(name) ? 1 : 2);
  };
  return new Set([...slots].filter(varies).map(([name]) => name));
}

/** By node, a hash of each element that says something and is no item, such as a form or an inline script. */
function extrasIn({ page, node: block, items }: Part): Map<number, number> {
  const { start, end } = page.tree.spans;
  const nodes = nodesUnder(page, block).filter(
    (node) => EXTRA_TAGS.has(tagOf(page.tree, node)) && !items.some((item) => contains(page, node, item.node)),
  );
  const withoutPaths = (node: number): string => page.text.slice(start[node], end[node]).replace(/\s+|\.\.?\//g, '');
  return new Map(nodes.map((node) => [node, hashString(withoutPaths(node))]));
}

function lossesOf(source: Part, copy: TargetCopy, { kept, lost }: OwnParts, { copies, holders }: Survey): string[] {
  const { page } = copy;
  const isOwn = (node: number, id: number): boolean =>
    (holders.get(id) ?? 0) < Math.max(2, copies / 2) && !kept.some((part) => contains(page, part, node));
  const [replaced, sourceExtras] = [new Set(copy.counterparts.values()), new Set(extrasIn(source).values())];
  const items = copy.items.filter((item) => !replaced.has(item) && isOwn(item.node, item.id));
  const extras = [...extrasIn(copy)].filter(([node, id]) => !sourceExtras.has(id) && isOwn(node, id));
  return [
    ...items.map((item) => nameOfItem(page, item)),
    ...[...extras.map(([node]) => node), ...lost].map((node) => `the ${describeNode(page, node)}`),
  ];
}
