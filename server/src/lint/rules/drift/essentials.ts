/** A page that lacks its whole menu or footer, its viewport, its charset or its language. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { asksForPassword, landmarkKindOf, type Essential } from '../../../index/pages/essentials';
import type { Item } from '../../../index/pages/items';
import { selectorOf } from '../../../index/pages/page-blocks';
import { MIN_VARIANT_DOCUMENTS } from '../../../index/places/place-counts';
import { contains, lineageOf, nodesUnder } from '../../../syntax/trees/lineage';
import { rootOf } from '../../../syntax/trees/tree';
import { essentialCopyOf, plannedCopyOf, type EssentialCopy } from '../../blocks/edits/insert-essential';
import type { AbsentEssential } from '../../blocks/votes/absent-essentials';
import { hasCommentedOut } from '../../blocks/votes/intent';
import { LEAST_LIKENESS, likenessTo } from '../../blocks/votes/like-pages';
import type { RuleContext, RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf } from '../wording';

/** A page may go without a menu or a footer on purpose. That is unlikely if it has nearly all else of the template. */
const NEARLY_ALL = 0.8;
const ERROR_PAGE = /\b[45]\d\d\b[^/]*$/;

const NAMES: Record<Essential, string> = {
  menu: 'the menu',
  footer: 'the footer',
  viewport: 'the <meta name="viewport">',
  charset: 'the <meta> with the charset',
  lang: 'the lang attribute',
};

export interface LackedEssential extends AbsentEssential, EssentialCopy {
  readonly likeness: number;
}

/** None if the page turns out to have it in another form, or to be of another design. */
export function lackedEssentialOf(
  { corpus }: RuleContext,
  absent: AbsentEssential,
  ours: ParsedPage,
  theirs: ParsedPage,
): LackedEssential | undefined {
  const element = theirs.essentials[absent.essential];
  if (element === undefined || mayHaveOtherwise(absent.essential, ours, theirs, element)) return undefined;
  const copy = essentialCopyOf(absent.essential, ours, theirs, element);
  const changed = absent.essential === 'lang' ? [] : nodesUnder(theirs, copy.node);
  const apart = [...changed, ...lineageOf(theirs, copy.node)].map((node) => theirs.vertices[node]);
  const likeness = likenessTo(corpus, absent.sample, ours.document, apart);
  return likeness >= LEAST_LIKENESS ? { ...absent, ...copy, likeness } : undefined;
}

function mayHaveOtherwise(essential: Essential, ours: ParsedPage, theirs: ParsedPage, element: number): boolean {
  const { text, tree } = ours;
  // What a template includes, or a page that only sends its reader on, cannot be judged.
  if (/\{%[-~]?\s*(include|extends|block)|<\?php|<!--#include|\{\{[>~]|http-equiv=["']?refresh|<frameset/i.test(text))
    return true;
  if (essential === 'charset') return /^\s*<\?xml/.test(text);
  if (essential !== 'menu' && essential !== 'footer') return false;
  // An empty element of that name is filled by a script.
  if (nodesUnder(ours, rootOf(tree)).some((node) => landmarkKindOf(tree, node) === essential)) return true;
  const items = theirs.items.filter(({ node }) => contains(theirs, element, node));
  const elsewhere = new Set(theirs.items.filter(({ node }) => !contains(theirs, element, node)).map(({ id }) => id));
  const telling = items.filter(({ id }) => !elsewhere.has(id));
  const held = telling.filter(({ id }) => ours.items.some((item) => item.id === id));
  return 2 * held.length > telling.length;
}

/** A structural difference has this key too, so an ignore of either covers both. */
export function essentialKeyOf({ essential, ours, theirs, node, anchor }: LackedEssential): string {
  if (essential === 'lang') return 'html missing lang';
  const parent = anchor
    ? selectorOf(ours.tree, ours.parents[anchor.node])
    : selectorOf(theirs.tree, theirs.parents[node]);
  return `${parent} missing ${selectorOf(theirs.tree, node)}`;
}

export function essentialMessageOn(context: RuleContext, lacked: LackedEssential): RuleMessage {
  const { essential, ours, theirs, node, anchor, holders, voters } = lacked;
  const name = NAMES[essential];
  return {
    range: highlightRangeOf(ours, anchor?.node ?? rootOf(ours.tree)),
    message: `This page lacks ${name} that ${holders} of ${voters} pages have.`,
    key: essentialKeyOf(lacked),
    isTentative: mayBeMeant(lacked),
    example: exampleAt(theirs, node, `A good copy has ${name} here.`),
    proposeFixes: () => {
      const encoding = essential === 'charset' ? context.encodingOf?.(ours.document.file) : undefined;
      const planned = plannedCopyOf(lacked, context.files, encoding);
      if (typeof planned === 'string') return [planned];
      // A menu or a footer is prose, and only a reader can tell a page's language.
      const safe = (essential === 'viewport' || essential === 'charset') && lacked.likeness >= NEARLY_ALL;
      const shared = { subjects: [`add ${essential}`], title: `Add ${name} to all pages that lack it` };
      return [
        {
          title: `Add ${name} as on the other pages`,
          safe,
          planned: [planned],
          shared: voters - holders > 1 ? shared : undefined,
        },
      ];
    },
  };
}

function mayBeMeant({ essential, ours, theirs, node, anchor, likeness, holders, voters }: LackedEssential): boolean {
  if (essential !== 'menu' && essential !== 'footer') return false;
  const loads = (page: ParsedPage): Item[] =>
    page.items.filter(({ kind }) => kind === 'script' || kind === 'stylesheet');
  const hasOwnFiles = loads(ours).some(({ id }) => !loads(theirs).some((item) => item.id === id));
  const other = essential === 'menu' ? 'footer' : 'menu';
  const lacksBoth = ours.essentials[other] === undefined && theirs.essentials[other] !== undefined;
  return (
    !anchor ||
    // A front page often has a design of its own.
    /^\/index\.x?html?$/.test(ours.path) ||
    // Where several pages go without it, that is a layout of its own.
    voters - holders >= MIN_VARIANT_DOCUMENTS ||
    likeness < NEARLY_ALL ||
    hasOwnFiles ||
    lacksBoth ||
    asksForPassword(ours) ||
    ERROR_PAGE.test(ours.path) ||
    theirs.items.some((item) => contains(theirs, node, item.node) && hasCommentedOut(ours, theirs, item))
  );
}
