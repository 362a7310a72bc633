/** Reports a script that a page loads twice. It then runs twice, and binds its handlers twice. */
import { groupBy } from '../../../base/groups';
import { memoized } from '../../../index/corpus/memo';
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import type { Item } from '../../../index/pages/items';
import { hasTrait } from '../../../index/pages/packed-blocks';
import { fileNameOf, PLACEHOLDER } from '../../../syntax/addresses/addresses';
import { contentOf, editorOf } from '../../../syntax/formats/content';
import { allOrObstacle } from '../../../syntax/formats/editor';
import { attributeOf, localName, tagOf } from '../../../syntax/trees/tree';
import { nameOfItem, writtenAddressOf } from '../../blocks/item-names';
import { areSameLibrary, isPublishedBuild, libraryOf } from '../../blocks/libraries';
import { destinationsOf, stateOfAddress, type LinkContext } from '../../links/destinations';
import { reachabilityAround } from '../../links/reachability';
import { MOST_IN_SMALL_SITE } from '../../links/standing';
import type { RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf } from '../wording';

/** A script with any other attribute is a snippet that embeds something, and is meant to come with each embed. */
const PLAIN_ATTRIBUTE = /^(src|type|defer|integrity|crossorigin|referrerpolicy|language|charset)$/;

/** The other items that stand between the first and the last of a script's copies, which are in the page's order. */
function itemsBetween(items: readonly Item[], copies: readonly Item[]): Item[] {
  const [first, last] = [copies[0], copies[copies.length - 1]];
  return items.filter(({ id, node }) => id !== first.id && node > first.node && node < last.node);
}

/**
 * Whether a library is loaded again between a script's copies. A reloaded library forgets its plugins, so a plugin's
 * second copy may be needed.
 */
function followsReload(scripts: readonly Item[], copies: readonly Item[]): boolean {
  const before = scripts.filter(({ node }) => node < copies[0].node).map(({ address }) => libraryOf(address));
  return itemsBetween(scripts, copies).some(({ address }) =>
    before.some((library) => areSameLibrary(library, libraryOf(address))),
  );
}

/**
 * Whether a page seems to be saved from a server: most pages repeat a script, and nothing leads to this one. The
 * mistake is then in the server's template.
 */
function isSavedOutput(context: LinkContext, { document }: ParsedPage): boolean {
  const { corpus } = context;
  const { reached, linked } = reachabilityAround(destinationsOf(context), document.file);
  if (reached.has(document.file.path) || linked.has(document.file.path)) return false;
  return repeatersIn(corpus) > Math.max(MOST_IN_SMALL_SITE, corpus.documentCount / 2);
}

const repeatersIn = memoized(
  ({ documents }): number => documents.filter((one) => one.hasBlocks && hasTrait(one.blocks, 'repeated script')).length,
);

export function repeatedScriptMessagesOn(context: LinkContext, page: ParsedPage): RuleMessage[] {
  const editor = editorOf(page);
  const isPlain = ({ node }: Item): boolean =>
    !contentOf(page).isConditional(page, node) &&
    // A browser runs a module once, however often it is named.
    attributeOf(page.tree, node, 'type') !== 'module' &&
    [...(editor?.attributes(page, node).keys() ?? [])].every((name) => PLAIN_ATTRIBUTE.test(name));
  const scripts = page.items.filter((item) => item.kind === 'script' && item.address !== PLACEHOLDER && isPlain(item));
  return [...groupBy(scripts, ({ id }) => id).values()].flatMap((same) => {
    if (same.length < 2 || !editor) return [];
    const copies = same.toSorted((a, b) => a.node - b.node);
    const [first, ...repeats] = copies;
    // A script that is not there runs neither once nor twice, and `broken-link` says so.
    if (stateOfAddress(context, page.document, writtenAddressOf(page, first)) === 'dead') return [];
    const name = nameOfItem(page, first);
    // Among the content, a script may write something where it stands.
    const isInContent = ({ node }: Item): boolean =>
      !/^(head|body)$/.test(localName(tagOf(page.tree, page.parents[node])));
    // Libraries are mostly made to survive a second load, and a site's own script is not.
    const mayBeHarmless = isPublishedBuild(writtenAddressOf(page, first));
    return {
      range: highlightRangeOf(page, repeats[0].node),
      message: `This page loads ${name} ${same.length === 2 ? 'twice' : `${same.length} times`}.`,
      key: `repeats script ${fileNameOf(first.address).replaceAll('|', '')}`,
      cause: `repeats ${first.address}`,
      isTentative:
        mayBeHarmless || same.every(isInContent) || followsReload(scripts, copies) || isSavedOutput(context, page),
      example: exampleAt(page, first.node, 'It is first loaded here.'),
      proposeFixes: () => {
        // If the script needs a library that comes after its first copy, then only its last copy works.
        const library = itemsBetween(page.items, copies).find(
          (other) => other.kind === 'script' && isPublishedBuild(writtenAddressOf(page, other)),
        );
        if (library) return [`it may need ${nameOfItem(page, library)}, which is loaded after its first copy`];
        const planned = allOrObstacle(repeats.map(({ node }) => editor.remove(page, [editor.partOf(page, node)])));
        return [typeof planned === 'string' ? planned : { title: `Load ${name} only once`, safe: false, planned }];
      },
    };
  });
}
