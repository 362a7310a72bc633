/** Pairs the children of an element of the edited block with those of its counterpart in a copy. */
import { groupBy } from '../../../base/groups';
import { pageOf } from '../../../syntax/addresses/addresses';
import { align } from '../../../syntax/alignment/alignment';
import { isBlank, Profiles, type Profile } from './profiles';

/**
 * A list has many elements with these tags. Two of them are not paired just because each is the only one with some
 * class, such as `active`.
 */
const ENTRY_TAGS = new Set(['li', 'a', 'tr', 'dd', 'option', 'script', 'link']);
const RESOURCE_TAGS = new Set(['script', 'link', 'img']);
/**
 * Two parts are paired by content only if they share this much of it, by Dice's coefficient. A link that keeps its
 * address and gets new words shares a half, and must pass. Two submenus that share only an "Overview" among four
 * entries must not.
 */
const LEAST_SHARED = 0.3;
/**
 * A pair that shares more than this much of its content is kept. Any other may be undone, if one of its parts turns out
 * to have moved.
 */
const SURE_SHARE = 1 / 2;
/**
 * What each reason to pair two parts scores. Shared content outweighs the other reasons, which are guesses: that one
 * part is the other's form as the current item, or that both stand in the same place.
 */
const SCORES = { content: 4, currentForm: 2, place: 0.5 };
/**
 * Moved parts are found by comparing each with each. The search is skipped above this many pairs (500 parts a side), to
 * bound its time.
 */
const MOST_PAIRS_MOVED = 250_000;

export interface Sides<Value> {
  /** The value for the page with the edit. */
  readonly source: Value;
  /** The value for another page, or for an earlier version of the edited one. */
  readonly copy: Value;
}

/** Maps the source's children to their counterparts in the copy, even where their order has changed. */
export function pairChildren(pages: Sides<Profiles>, children: Sides<readonly Profile[]>): Map<Profile, Profile> {
  const [sourceKinds, copyKinds] = [children.source, children.copy].map((some) => groupBy(some, kindOf));
  const score = (source: Profile, copy: Profile): number => {
    const isOnlyOne =
      kindOf(source) === kindOf(copy) &&
      [sourceKinds, copyKinds].every((kinds) => kinds.get(kindOf(source))?.length === 1);
    const reason = contentScoreOf(source, copy) || scoreByPlace(pages, { source, copy }, isOnlyOne);
    return reason && reason + dice(source.build, copy.build) + Number(source.selector === copy.selector);
  };
  const keys = new Map(
    [...children.source, ...children.copy].map((one) => [one, [one.tag, ...one.content].join('\0')]),
  );
  const rows = align(children.source, children.copy, score, (a, b) => keys.get(a) === keys.get(b));
  const pairs = new Map(rows.flatMap(({ left, right }) => (left && right ? [[left, right] as const] : [])));

  // A part that has moved is left over on both sides, or has been paired with a stranger for its place alone.
  const isSure = (source: Profile, copy?: Profile): boolean =>
    copy !== undefined && (isBlank(source) || dice(source.content, copy.content) > SURE_SHARE);
  const taken = new Set([...pairs].flatMap(([source, copy]) => (isSure(source, copy) ? copy : [])));
  const [loose, spare] = [
    children.source.filter((one) => !isSure(one, pairs.get(one))),
    children.copy.filter((one) => !taken.has(one)),
  ];
  if (loose.length * spare.length > MOST_PAIRS_MOVED) return pairs;
  const moves = loose
    .flatMap((source) =>
      spare.map((copy) => ({
        source,
        copy,
        score: contentScoreOf(source, copy),
      })),
    )
    .filter((move) => move.score > 0)
    .sort((a, b) => b.score - a.score);
  const moved = new Set<Profile>();
  for (const { source, copy } of moves) {
    if (moved.has(source) || moved.has(copy)) continue;
    for (const other of loose) if (pairs.get(other) === copy) pairs.delete(other);
    pairs.set(source, copy);
    moved.add(source).add(copy);
  }
  return pairs;
}

export function contentScoreOf(source: Profile, copy: Profile): number {
  const shared = dice(source.content, copy.content);
  const startAlike = (['words', 'links'] as const).some(
    (list) => source[list].length > 0 && source[list][0] === copy[list][0],
  );
  // The same first word or link is enough only if the tags agree too. Else a link would pair with a list that starts
  // with that link.
  const isEnough = shared >= LEAST_SHARED || (startAlike && source.tag === copy.tag);
  return shared > 0 && isEnough ? SCORES.content * (1 + shared) : 0;
}

function scoreByPlace(pages: Sides<Profiles>, pair: Sides<Profile>, isOnlyOne: boolean): number {
  const { source, copy } = pair;
  if (isCurrentForm(pages, pair)) return SCORES.currentForm;
  if (source.tag !== copy.tag) return 0;
  if (isOnlyOne) return SCORES.place;
  const [isWordless, isLinkless] = (['words', 'links'] as const).map(
    (list) => source[list].length + copy[list].length === 0,
  );
  // An icon tells which link it is, also where its address has changed.
  const isSameIcon =
    isWordless && dice(source.build, copy.build) === 1 && [...source.build].some((name) => name.startsWith('.'));
  const isText =
    isLinkless &&
    !RESOURCE_TAGS.has(source.tag) &&
    source.selector === copy.selector &&
    isBlank(source) === isBlank(copy);
  return isSameIcon || isText || (isBlank(source) && isBlank(copy)) ? SCORES.place : 0;
}

/**
 * Whether two parts are one menu entry, once as a link and once as the current item. One part links to the other's
 * page, and the other has words but no link that leaves its page.
 */
function isCurrentForm(pages: Sides<Profiles>, { source, copy }: Sides<Profile>): boolean {
  const standsFor = (plain: Profile, { address }: Profiles, link: Profile): boolean =>
    (plain.tag === link.tag || (link.tag === 'a' && !/^h\d$/.test(plain.tag))) &&
    link.links[0] === address &&
    plain.words.length > 0 &&
    plain.links.every((one) => pageOf(one) === address);
  return standsFor(source, pages.source, copy) || standsFor(copy, pages.copy, source);
}

function kindOf({ tag, selector }: Profile): string {
  return ENTRY_TAGS.has(tag) ? tag : selector;
}

/** Dice's coefficient of two sets: 0 if they share nothing, and 1 if they are equal. */
function dice(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let common = 0;
  for (const value of a) if (b.has(value)) common++;
  return common === 0 ? 0 : (2 * common) / (a.size + b.size);
}
