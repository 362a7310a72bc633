/**
 * Finds missing parts that are known by their title, whatever they hold, such as a section "Examples" or a key of the
 * front matter.
 */
import { firstMembersOf, isException } from '../../../analysis/explanation/marks';
import { groupBy } from '../../../base/groups';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { memoized } from '../../../index/corpus/memo';
import { describeNode } from '../../../index/outlines/node-names';
import type { Outline } from '../../../index/outlines/outline';
import { isTitleWord, titleWordOf } from '../../../method/kernel/attribute-words';
import { haveSameFormat } from '../../../syntax/formats/content';
import { TITLE } from '../../../syntax/trees/element-names';
import { attributeOf, NO_NODE, parentsOf, rootOf, tagOf } from '../../../syntax/trees/tree';
import { MIN_USUAL_DOCUMENTS } from '../../blocks/structure/layout';
import { introducesFolder, isHeldToClass } from '../class-limits';
import type { Candidate, RuleContext, RuleMessage } from '../rule';
import { exampleAt, highlightRangeOf } from '../wording';
import { describeLack } from './messages';

/**
 * A page may lack this many common titles and be told of them. One that lacks more is likely of another kind, or in
 * another language.
 */
const MOST_LACKED = 2;

/** A title that all but a few members of a class have. */
interface CommonTitle {
  /** Its number among the corpus's attribute words. */
  readonly word: number;
  readonly holders: readonly Document[];
}

export function lackedTitlesIn(context: RuleContext, document: Document): Candidate | undefined {
  const { corpus } = context;
  const { className } = document;
  const common = className === undefined ? [] : commonTitlesOf(corpus, className);
  if (className === undefined || common.length === 0) return undefined;
  if (!isHeldToClass(context, document) && (!statesItsClass(corpus, document) || introducesFolder(corpus, document)))
    return undefined;
  const lacked = common.filter(({ word }) => !holds(document, word));
  if (lacked.length === 0 || lacked.length > MOST_LACKED) return undefined;
  const others = corpus.classes.membersOf(className).size - 1;
  const words = lacked.map(({ word }) => corpus.attributeWords[word]);
  return {
    examples: lacked.map(({ holders }) => holders.reduce((a, b) => (a.id < b.id ? a : b))),
    check: (outline, examples) =>
      examples.flatMap((example, at): RuleMessage | [] => {
        const node = example ? nodeTitled(example, words[at]) : NO_NODE;
        if (!example || node === NO_NODE || !haveSameFormat(example, outline)) return [];
        return {
          range: highlightRangeOf(outline, placeFor(outline, example, node)),
          message: describeLack(document, describeNode(example, node), lacked[at].holders.length, others),
          key: words[at],
          example: exampleAt(example, node, `A typical file of "${className}" has it here.`),
        };
      }),
  };
}

/**
 * Whether a page states its own class, by a key such as `type: tutorial`, and so says which pages it is meant to be
 * like. A class that comes from clustering is only a guess.
 */
function statesItsClass({ classing }: Corpus, { classSource, file }: Document): boolean {
  return classSource === 'content' && (classing.rules.statedSourceOf(file)?.startsWith('@') ?? false);
}

const commonTitlesOf = memoized((corpus, className: string): CommonTitle[] => {
  const members = corpus.classes.membersOf(className);
  if (members.size <= MIN_USUAL_DOCUMENTS) return [];
  // A title that nearly all members have is in half of the first few, so only those are searched.
  const first = firstMembersOf(corpus, className);
  const titles = first.flatMap(({ words }) =>
    [...words].filter((word, at) => at % 2 === 0 && isTitleWord(corpus.attributeWords[word])),
  );
  return [...groupBy(titles, (word) => word)]
    .filter(([, { length }]) => 2 * length >= first.length)
    .map(([word]) => ({ word, holders: [...members].filter((member) => holds(member, word)) }))
    .filter(
      ({ holders: { length } }) =>
        length < members.size && isException({ holders: members.size - length, size: members.size }),
    )
    .sort((a, b) => (corpus.attributeWords[a.word] < corpus.attributeWords[b.word] ? -1 : 1));
});

function holds({ words }: Document, word: number): boolean {
  for (let at = 0; at < words.length; at += 2) if (words[at] === word) return true;
  return false;
}

function nodeTitled({ tree }: Outline, word: string): number {
  return tree.tag.findIndex((_, node) => titleWordOf(attributeOf(tree, node, TITLE) ?? '') === word);
}

/**
 * Finds where to show the finding: the checked document's first node with the tag of the parent of the example's
 * `node`.
 */
function placeFor({ tree }: Outline, example: Outline, node: number): number {
  const tag = tagOf(example.tree, parentsOf(example.tree)[node]);
  const counterpart = tree.tag.findIndex((_, at) => tagOf(tree, at) === tag);
  return counterpart === NO_NODE ? rootOf(tree) : counterpart;
}
