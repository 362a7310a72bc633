/** Reports a page that lacks its whole menu or footer, its viewport, its charset or its language. */
import type { ParsedPage } from '../../../index/outlines/parsed-page';
import { asksForPassword, landmarkKindOf, type Essential } from '../../../index/pages/essentials';
import { isScriptOrStylesheet, type Item } from '../../../index/pages/items';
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

/**
 * A page with this share of the template is taken to be a plain copy of it, which is unlikely to go without an
 * essential on purpose. The value is well above `LEAST_LIKENESS`, since a warning or a safe fix rests on it, and below
 * 1, since real copies vary a little.
 */
const NEARLY_ALL = 0.8;
const ERROR_PAGE = /\b[45]\d\d\b[^/]*$/;

const NAMES: Record<Essential, string> = {
  menu: 'the menu',
  footer: 'the footer',
  viewport: 'the <meta name="viewport">',
  charset: 'the <meta> with the charset',
  lang: 'the lang attribute',
};

export interface LackedEssential extends Omit<AbsentEssential, 'example'>, EssentialCopy {
  readonly likeness: number;
}

/**
 * Confirms an absent essential in the parsed pages. It returns undefined if the page has it in another form, or is of
 * another design.
 */
export function lackedEssentialOf(
  { corpus }: RuleContext,
  absent: AbsentEssential,
  checked: ParsedPage,
  example: ParsedPage,
): LackedEssential | undefined {
  const element = example.essentials[absent.essential];
  if (element === undefined || mayHaveOtherwise(absent.essential, checked, example, element)) return undefined;
  const copy = essentialCopyOf(absent.essential, checked, example, element);
  const changed = absent.essential === 'lang' ? [] : nodesUnder(example, copy.node);
  const apart = [...changed, ...lineageOf(example, copy.node)].map((node) => example.vertices[node]);
  const likeness = likenessTo(corpus, absent.sample, checked.document, apart);
  return likeness >= LEAST_LIKENESS ? { ...absent, ...copy, likeness } : undefined;
}

function mayHaveOtherwise(essential: Essential, checked: ParsedPage, example: ParsedPage, element: number): boolean {
  const { text, tree } = checked;
  // A template may include the essential from another file, and a redirect or a frameset needs none.
  if (/\{%[-~]?\s*(include|extends|block)|<\?php|<!--#include|\{\{[>~]|http-equiv=["']?refresh|<frameset/i.test(text))
    return true;
  if (essential === 'charset') return /^\s*<\?xml/.test(text);
  if (essential !== 'menu' && essential !== 'footer') return false;
  // The page has an element with such a name, though no block. A script probably fills it.
  if (nodesUnder(checked, rootOf(tree)).some((node) => landmarkKindOf(tree, node) === essential)) return true;
  const items = example.items.filter(({ node }) => contains(example, element, node));
  const elsewhere = new Set(example.items.filter(({ node }) => !contains(example, element, node)).map(({ id }) => id));
  const telling = items.filter(({ id }) => !elsewhere.has(id));
  const held = telling.filter(({ id }) => checked.items.some((item) => item.id === id));
  return 2 * held.length > telling.length;
}

/**
 * The ignore key of a lacked essential. The same difference in structure has this key too, so one ignore covers both.
 */
export function essentialKeyOf({ essential, checked, example, node, anchor }: LackedEssential): string {
  if (essential === 'lang') return 'html missing lang';
  const parent = anchor
    ? selectorOf(checked.tree, checked.parents[anchor.node])
    : selectorOf(example.tree, example.parents[node]);
  return `${parent} missing ${selectorOf(example.tree, node)}`;
}

export function essentialMessageOn(context: RuleContext, lacked: LackedEssential): RuleMessage {
  const { essential, checked, example, node, anchor, holders, voters } = lacked;
  const name = NAMES[essential];
  return {
    range: highlightRangeOf(checked, anchor?.node ?? rootOf(checked.tree)),
    message: `This page lacks ${name} that ${holders} of ${voters} pages have.`,
    key: essentialKeyOf(lacked),
    isTentative: mayBeIntended(lacked),
    example: exampleAt(example, node, `A good copy has ${name} here.`),
    proposeFixes: () => {
      const encoding = essential === 'charset' ? context.encodingOf?.(checked.document.file) : undefined;
      const planned = plannedCopyOf(lacked, context.files, encoding);
      if (typeof planned === 'string') return [planned];
      // The other fixes are unsafe: a menu or a footer changes what the page says, and only a reader can tell a page's
      // language.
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

function mayBeIntended({
  essential,
  checked,
  example,
  node,
  anchor,
  likeness,
  holders,
  voters,
}: LackedEssential): boolean {
  if (essential !== 'menu' && essential !== 'footer') return false;
  const loads = (page: ParsedPage): Item[] => page.items.filter(isScriptOrStylesheet);
  const hasOwnFiles = loads(checked).some(({ id }) => !loads(example).some((item) => item.id === id));
  const other = essential === 'menu' ? 'footer' : 'menu';
  const lacksBoth = checked.essentials[other] === undefined && example.essentials[other] !== undefined;
  return (
    !anchor ||
    // A front page often has a design of its own.
    /^\/index\.x?html?$/.test(checked.path) ||
    // Where several pages go without it, that is a layout of its own.
    voters - holders >= MIN_VARIANT_DOCUMENTS ||
    likeness < NEARLY_ALL ||
    hasOwnFiles ||
    lacksBoth ||
    asksForPassword(checked) ||
    ERROR_PAGE.test(checked.path) ||
    example.items.some((item) => contains(example, node, item.node) && hasCommentedOut(checked, example, item))
  );
}
