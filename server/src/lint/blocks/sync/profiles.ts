/**
 * A profile sums up what one part of a block (an element or a run of text) says, so that the part can be recognized in
 * another copy.
 */
import { decodeHTML } from 'entities/decode';
import { isPagerLink, lettersOf } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { fileNameOf, PLACEHOLDER, resolveAddress } from '../../../syntax/addresses/addresses';
import { byOffset } from '../../../syntax/edits/edits';
import { contentOf, hasRole } from '../../../syntax/formats/content';
import type { ElementReference, WrittenPage } from '../../../syntax/formats/content-model';
import { elementsIn, type Editor, type Part } from '../../../syntax/formats/editor';
import { nodesUnder } from '../../../syntax/trees/lineage';
import { localName, NO_NODE, tagOf } from '../../../syntax/trees/tree';
import { classNamesOf } from '../../../syntax/trees/view';
import { libraryOf } from '../libraries';

export interface Profile {
  readonly part: Part;
  /** The element's tag, or the empty string for a run of text. */
  readonly tag: string;
  readonly selector: string;
  /** Its runs of text and the names of its resources, in order. */
  readonly words: readonly string[];
  /** Where its links lead, in order, without placeholders. */
  readonly links: readonly string[];
  /** The words and the links together. A part without any, such as an icon or a divider, is blank. */
  readonly content: ReadonlySet<string>;
  /** The tags and classes in it. */
  readonly build: ReadonlySet<string>;
}

/** The profiles of one page's parts. */
export class Profiles {
  /** The page's own resolved address. */
  readonly address: string;
  private readonly base: string;
  private readonly byParent = new Map<number, Profile[]>();

  constructor(
    readonly page: WrittenPage,
    readonly editor: Editor,
  ) {
    this.base = contentOf(page).base(page);
    this.address = resolveAddress(page.path, '/');
  }

  /**
   * The profiles of an element's parts. What each page fills in for itself is left out: its title, its breadcrumbs, and
   * its links to the previous and the next page.
   */
  childrenOf(parent: number): Profile[] {
    const { page } = this;
    const isOwn = ({ node }: Part): boolean =>
      node !== NO_NODE && (hasRole(page, node, 'pager') || hasRole(page, node, 'metadata') || isPagerLink(page, node));
    let profiles = this.byParent.get(parent);
    profiles ??= this.editor.parts(page, parent).flatMap((part) => (isOwn(part) ? [] : this.of(part)));
    this.byParent.set(parent, profiles);
    return profiles;
  }

  /** The runs of text in a part, or the part itself if it is one. */
  runsIn(part: Part): Part[] {
    if (part.node === NO_NODE) return [part];
    const parts = nodesUnder(this.page, part.node).flatMap((node) => this.editor.parts(this.page, node));
    return parts.filter(({ node }) => node === NO_NODE).sort(byOffset);
  }

  /** The link or resource that an element is, with its address resolved. */
  referenceOf(node: number): (ElementReference & { readonly address: string }) | undefined {
    const reference = contentOf(this.page).reference(this.page, node);
    return reference && { ...reference, address: resolveAddress(reference.value, this.base) };
  }

  private of(part: Part): Profile {
    const { page } = this;
    const { tree } = page;
    const nodes = elementsIn(page, [part]).sort((a, b) => tree.spans.start[a] - tree.spans.start[b]);
    const references = nodes
      .flatMap((node) => this.referenceOf(node) ?? [])
      .filter(({ address }) => address !== PLACEHOLDER);
    const links = references.filter(({ kind }) => kind === 'link').map(({ address }) => address);
    const words = this.runsIn(part).map(({ start, end }) => lettersOf(decodeHTML(page.text.slice(start, end))));
    // A picture beside words is often a bullet, which all entries share.
    const resources = references.filter(({ kind }) => kind !== 'link' && (kind !== 'image' || words.length === 0));
    words.push(
      ...resources.map(({ kind, address }) => (kind === 'image' ? fileNameOf(address) : libraryOf(address).name)),
    );
    const [tag, selector] =
      part.node === NO_NODE ? ['', ''] : [localName(tagOf(tree, part.node)), selectorOf(tree, part.node)];
    // An element of `<head>`, such as a `<meta>`, has no words, so its selector stands in for them.
    if (words.length === 0 && localName(tagOf(tree, part.parent)) === 'head') words.push(selector);
    const build = nodes.flatMap((node) => [tagOf(tree, node), ...classNamesOf(tree, node).map((name) => `.${name}`)]);
    const loaded = resources.map(({ address }) => address);
    return {
      part,
      tag,
      selector,
      words,
      links,
      content: new Set([...words, ...links, ...loaded]),
      build: new Set(build),
    };
  }
}

export function isBlank({ content }: Profile): boolean {
  return content.size === 0;
}
