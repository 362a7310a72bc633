/** Compares a copy of a block with the edited one, and lists every change that would make the two the same. */
import { haveSameItems } from '../../../base/arrays';
import { pageOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { byOffset } from '../../../syntax/edits/edits';
import type { Anchor, Part } from '../../../syntax/formats/editor';
import { lineageOf } from '../../../syntax/trees/lineage';
import { localName, tagOf } from '../../../syntax/trees/tree';
import { LIST_SEPARATOR, type Change, type ChangeSummary } from './changes';
import { differByNote, entryElementsOf, isMarkedLink } from './own-entries';
import { contentScoreOf, pairChildren, type Sides } from './pairing';
import { isBlank, Profiles, type Profile } from './profiles';

export class CopyComparison {
  readonly changes: Change[] = [];
  /** The source's elements that have a counterpart in the copy. */
  readonly placed = new Set<number>();
  /**
   * The offsets of the source's parts that the copy has too. A part that was paired only for standing in the same place
   * is not included.
   */
  readonly shared = new Set<number>();
  /**
   * The elements of the menu entries that lead to either of the two pages. The first key says in which page an entry
   * is, and the second where it leads: `entries.copy.source` is the copy's entry for the source's page.
   */
  private readonly entries: Sides<Sides<ReadonlySet<number>>>;

  constructor(
    private readonly pages: Sides<Profiles>,
    blocks: Sides<number>,
  ) {
    const { source, copy } = pages;
    // An earlier version of a page marks its own entry just as the page does, so no entry needs to be excused there.
    const entriesIn = (side: keyof Sides<unknown>, owner: Profiles): Set<number> =>
      source.address === copy.address
        ? new Set()
        : entryElementsOf(pages[side], blocks[side], (link, address) =>
            pages[side] === owner ? isMarkedLink(owner.page, link) : address === owner.address,
          );
    this.entries = {
      source: { source: entriesIn('source', source), copy: entriesIn('source', copy) },
      copy: { source: entriesIn('copy', source), copy: entriesIn('copy', copy) },
    };
    const pending = [blocks];
    for (const nodes of pending) {
      this.placed.add(nodes.source);
      this.compareAttributes(nodes);
      pending.push(...this.compareChildren(nodes));
    }
  }

  private ownerOf({ source, copy }: Sides<number>): ChangeSummary['isOwnTo'] {
    return (['source', 'copy'] as const).find(
      (owner) => this.entries.source[owner].has(source) || this.entries.copy[owner].has(copy),
    );
  }

  private compareAttributes(nodes: Sides<number>): void {
    const { source, copy } = this.pages;
    if (tagOf(source.page.tree, nodes.source) !== tagOf(copy.page.tree, nodes.copy)) return;
    const [now, had] = [
      source.editor.attributes(source.page, nodes.source),
      copy.editor.attributes(copy.page, nodes.copy),
    ];
    const [reference, oldReference] = [source.referenceOf(nodes.source), copy.referenceOf(nodes.copy)];
    for (const name of new Set([...now.keys(), ...had.keys()])) {
      const isAddress = reference !== undefined && name === reference.attribute;
      // A link such as `#top` is the same on every page, and `about` is the same as `about.html`.
      const isSame = now.get(name) === had.get(name) || (isAddress && reference.address === oldReference?.address);
      if (isSame) continue;
      const oldAddress = oldReference?.value.startsWith('#') ? oldReference.value : oldReference?.address;
      const owner = this.ownerOf(nodes);
      const leadsElsewhere =
        isAddress && reference.kind === 'link' && ![PLACEHOLDER, source.address].includes(pageOf(reference.address));
      this.changes.push({
        kind: 'attribute',
        nodes,
        attribute: name,
        slot: `attribute ${nodes.source} ${name}`,
        old: String(isAddress ? oldAddress : had.get(name)),
        element: nodes.source,
        links: Number(isAddress),
        isContent: isAddress || (name === 'content' && localName(tagOf(source.page.tree, nodes.source)) === 'meta'),
        isOwnTo: owner === 'source' && leadsElsewhere ? undefined : owner,
      });
    }
  }

  /**
   * Records the changes among two elements' children, and returns the pairs of child elements that are to be compared
   * next.
   */
  private compareChildren(parents: Sides<number>): Sides<number>[] {
    const children = {
      source: this.pages.source.childrenOf(parents.source),
      copy: this.pages.copy.childrenOf(parents.copy),
    };
    const pairs = pairChildren(this.pages, children);
    const paired = new Set([...pairs.keys(), ...pairs.values()]);
    for (const unpaired of unpairedPartsOf(children.source, paired))
      this.addInsertion(parents, unpaired, children, pairs);
    for (const unpaired of unpairedPartsOf(children.copy, paired)) this.addRemoval(parents, unpaired);
    this.compareOrder(parents, pairs);
    return [...pairs].flatMap(([source, copy]) => {
      if (isBlank(source) || contentScoreOf(source, copy) > 0 || source.links[0] === this.pages.copy.address)
        this.shared.add(source.part.start);
      this.comparePair(parents, { source, copy });
      return source.tag === '' || copy.tag === '' ? [] : { source: source.part.node, copy: copy.part.node };
    });
  }

  private comparePair(parents: Sides<number>, { source, copy }: Sides<Profile>): void {
    const { pages } = this;
    const nodes = {
      source: source.tag === '' ? parents.source : source.part.node,
      copy: copy.tag === '' ? parents.copy : copy.part.node,
    };
    const owner = this.ownerOf(nodes);
    if (source.tag !== copy.tag) {
      const links = Math.abs(source.links.length - copy.links.length);
      const old = [copy.tag, ...copy.words].join(LIST_SEPARATOR);
      const parts = { source: source.part, copy: copy.part };
      this.changes.push({
        kind: 'replace',
        parts,
        slot: `tag ${source.part.start}`,
        old,
        element: parents.source,
        links,
        isContent: links > 0,
        isOwnTo: owner,
      });
    }
    if (source.tag !== '' && copy.tag !== '') return;
    const [runs, oldRuns] = [pages.source.runsIn(source.part), pages.copy.runsIn(copy.part)];
    if (runs.length !== 1 || oldRuns.length !== 1) return;
    const parts = { source: runs[0], copy: oldRuns[0] };
    const old = pages.copy.editor.meaning(pages.copy.page, parts.copy);
    this.placed.add(parts.source.parent);
    if (old === pages.source.editor.meaning(pages.source.page, parts.source)) return;
    const isInLink = (side: keyof Sides<unknown>): boolean =>
      lineageOf(pages[side].page, parts[side].parent).some((node) => pages[side].referenceOf(node)?.kind === 'link');
    this.changes.push({
      kind: 'replace',
      parts,
      slot: `text ${parts.source.start}`,
      old,
      element: parts.source.parent,
      links: Number(isInLink('source') || isInLink('copy')),
      isContent: true,
      // The user may well rename a page's entry on that very page. So new words there are an edit, unless they are only
      // a note such as "(current)".
      isOwnTo:
        owner !== 'source' || differByNote({ source: pages.source.page, copy: pages.copy.page }, parts)
          ? owner
          : undefined,
    });
  }

  private addInsertion(
    parents: Sides<number>,
    unpaired: UnpairedParts,
    children: Sides<readonly Profile[]>,
    pairs: ReadonlyMap<Profile, Profile>,
  ): void {
    const { main, parts } = unpaired;
    const { editor, page, address } = this.pages.copy;
    const at = children.source.indexOf(main);
    const before = children.source.findLast((child, index) => index < at && pairs.has(child));
    const after = children.source.find((child, index) => index > at && pairs.has(child));
    const beside = (neighbour: Profile | undefined, side: Anchor['side']): Anchor[] =>
      neighbour ? [{ part: neighbour.part, side }] : [];
    const anchors = [...beside(before && pairs.get(before), 'after'), ...beside(after && pairs.get(after), 'before')];
    if (anchors.length === 0)
      anchors.push(...beside(children.copy.at(-1), 'after'), { part: editor.partOf(page, parents.copy), side: 'last' });
    this.changes.push({
      ...summarizeParts(unpaired),
      kind: 'insert',
      main,
      parts,
      anchors,
      slot: `insert ${main.part.start}`,
      old: '',
      element: parents.source,
      added: main.part,
      isOwnTo:
        this.ownerOf(parents) ??
        (main.links[0] === address && address !== this.pages.source.address ? 'copy' : undefined),
    });
  }

  private addRemoval(parents: Sides<number>, unpaired: UnpairedParts): void {
    const { main, parts } = unpaired;
    const { source, copy } = this.pages;
    const said =
      main.words.length > 0 ? main.words : main.links.length > 0 ? main.links : [[...main.build].sort().join()];
    // Some menus leave out the link to the page that they are on.
    const isLinkToSource = main.links[0] === source.address && source.address !== copy.address;
    this.changes.push({
      ...summarizeParts(unpaired),
      kind: 'remove',
      main,
      parts,
      slot: `remove ${parents.source} ${said[0]}`,
      old: said.join(LIST_SEPARATOR),
      removedAddress: main.links.at(0),
      element: parents.source,
      isOwnTo: isLinkToSource ? 'source' : this.ownerOf(parents),
    });
  }

  private compareOrder(parents: Sides<number>, pairs: ReadonlyMap<Profile, Profile>): void {
    const inSource = [...pairs].filter(([source]) => !isBlank(source)).sort(([a], [b]) => byOffset(a.part, b.part));
    const inCopy = inSource.toSorted(([, a], [, b]) => byOffset(a.part, b.part));
    if (haveSameItems(inSource, inCopy)) return;
    this.changes.push({
      kind: 'order',
      parts: inSource.map(([, copy]) => copy.part),
      slot: `order ${parents.source}`,
      old: inCopy.map(([source]) => source.part.start).join(LIST_SEPARATOR),
      element: parents.source,
      links: Number(inSource.some(([source]) => source.links.length > 0)),
      isContent: true,
    });
  }
}

/** A part that only one side has (`main`), together with the blank parts beside it, such as its icon or divider. */
interface UnpairedParts {
  readonly main: Profile;
  readonly parts: Part[];
}

/**
 * Groups the children that have no partner. In a run of them, a blank part such as an icon joins the next part that has
 * content. If none follows, it joins the previous one.
 */
function unpairedPartsOf(children: readonly Profile[], paired: ReadonlySet<Profile>): UnpairedParts[] {
  const groups: UnpairedParts[] = [];
  let [blanks, last]: [Profile[], UnpairedParts | undefined] = [[], undefined];
  const endRow = (): void => {
    if (last) last.parts.push(...blanks.map(({ part }) => part));
    else groups.push(...blanks.map((main) => ({ main, parts: [main.part] })));
    [blanks, last] = [[], undefined];
  };
  for (const child of children) {
    if (paired.has(child)) endRow();
    else if (isBlank(child)) blanks.push(child);
    else groups.push((last = { main: child, parts: [...blanks.splice(0), child].map(({ part }) => part) }));
  }
  endRow();
  return groups;
}

function summarizeParts({ main, parts }: UnpairedParts): Pick<ChangeSummary, 'links' | 'isContent' | 'hasBlanks'> {
  const hasPlaceholder = main.links.length === 0 && [...main.build].some((tag) => localName(tag) === 'a');
  const isResource = main.content.size > main.words.length && main.links.length === 0;
  return {
    links: main.links.length + Number(hasPlaceholder || isResource),
    isContent: !isBlank(main) || hasPlaceholder,
    hasBlanks: parts.length > 1,
  };
}
