import { addToGroup } from '../../base/groups';
import { shorten } from '../../base/shorten';
import { kindOfRoot } from '../../index/classes/family-classes';
import { FrequencyCounter } from '../../method/dag/frequencies';
import { childVertices, vertexLabel } from '../../method/dag/vertices';
import type { Dataset } from '../../method/kernel/dataset';
import { without } from '../../method/learn/folds';
import type { Format } from '../../syntax/formats/format';
import { nameOfNode } from '../../syntax/formats/notation';
import { isMarkup, SYNTAXES } from '../../syntax/formats/syntaxes';
import { localName } from '../../syntax/trees/tree';

/**
 * A term's shares are estimated from this many members, and this many of the other documents. Scores are rounded to
 * twentieths, so larger samples would seldom change a name.
 */
const [MEMBERS_READ, OTHERS_READ] = [40, 200];
/** A name must be true of this share of the members: clearly most of them, with room for a cluster's odd ones. */
const LEAST_COVERAGE = 0.7;
/**
 * A family is called "without" a term only if this share of the other documents has it. To lack something rare sets no
 * family apart.
 */
const LEAST_SHARE_MISSED = 0.3;
/**
 * Names are tried by path, then by tag, then by word. The first that scores `GOOD_SCORE` fits nearly all members and
 * few others, and is taken at once. A name below `LEAST_SCORE` mostly fits other documents, and is never used.
 */
const [GOOD_SCORE, LEAST_SCORE] = [0.8, 0.1];
/** A folder's name suggests that the family is that folder, so it must score much more than `LEAST_SCORE`. */
const LEAST_PATH_SCORE = 0.5;
/**
 * A second term makes a name longer, so it must raise the score by this much: three steps of the rounded score, and not
 * just one.
 */
const SECOND_TERM_GAIN = 0.15;
/**
 * A page is named after a tag only if the element has at least this many nodes, as a small table or form has. That a
 * page has a <br> or an <h5> tells nobody what it is.
 */
const LEAST_BLOCK_NODES = 5;
/** HTML gives these tags no meaning of their own, whatever they hold, so they name no family. */
const CONTAINERS = /^(?:head|body|div|span|p|a|[uo]l|li|t[rdh]|tbody|h\d)$/;
/** In characters. A longer file name would make the family's name too long for the side bar. */
const LONGEST_EXAMPLE = 40;

export function kindOf({ dag, roots, formats }: Dataset, document: number): string {
  return kindOfRoot(formats[document], vertexLabel(dag, roots[document]));
}

/** The terms that a document offers for a name, each with a rank that settles ties, the lowest first. */
type Terms = ReadonlyMap<string, number>;

interface Candidate {
  readonly name: string;
  /**
   * Recall times precision: the share of the members that the name fits, times the share of members among all documents
   * that it fits.
   */
  readonly score: number;
  readonly rank: number;
  readonly fits: (terms: Terms) => boolean;
}

/** Names a cluster by what sets it apart from the documents around it: a folder, a tag, or a word of its ids and classes. */
export class FamilyNamer {
  private readonly taken = new Set<string>();
  private readonly paths: (document: number) => Terms;
  private readonly tags: (document: number) => Terms;
  private readonly structures: readonly ((document: number) => Terms)[];

  constructor(private readonly dataset: Dataset) {
    this.paths = remembered((document) => pathTerms(dataset.ids[document]));
    const counter = new FrequencyCounter(dataset.dag);
    this.tags = remembered((document) => tagTerms(dataset, counter, document));
    this.structures = [this.tags, remembered((document) => wordTerms(dataset, document))];
  }

  nameOf(members: readonly number[], around: readonly number[]): string {
    const kind = kindOf(this.dataset, members[0]);
    const others = without(around, members);
    const contrastBy = (termsOf: (document: number) => Terms): Contrast => new Contrast(termsOf, members, others);
    // People know their pages by name, so an example says more than a lack, or a description that only half fits.
    const isPage = isPageFormat(this.dataset.formats[members[0]]);
    const isTelling = ({ name, score }: Candidate): boolean =>
      !isPage || (score >= GOOD_SCORE && !name.includes('without '));
    const byPath = contrastBy(this.paths).candidates();
    const byStructure = this.structures.map((termsOf) =>
      contrastBy(termsOf)
        .descriptions(isPage && termsOf === this.tags ? -LEAST_BLOCK_NODES : Infinity)
        .filter(isTelling)
        .map((candidate) => ({ ...candidate, name: `${kind} ${candidate.name}` })),
    );
    const best = [byPath.filter(({ score }) => score >= LEAST_PATH_SCORE), ...byStructure].flatMap(
      (sort) => sort.find(({ name, score }) => score >= LEAST_SCORE && !this.taken.has(name.toLowerCase())) ?? [],
    );
    const chosen = best.find(({ score }) => score >= GOOD_SCORE) ?? best.sort((a, b) => b.score - a.score).at(0);
    return this.claim(chosen?.name ?? `${kind} like ${this.exampleOf(members)}`);
  }

  /** A member's name, with its folder if others have that name too, as every `pom.xml` does. */
  private exampleOf(members: readonly number[]): string {
    const { ids } = this.dataset;
    // The shortest path is usually that of the best known member.
    const id = members.map((member) => ids[member]).reduce((best, one) => (one.length < best.length ? one : best));
    const stem = stemOf(id);
    const isCommon = members.some((member) => ids[member] !== id && stemOf(ids[member]) === stem);
    return shorten([...(isCommon ? id.split('/').slice(-2, -1) : []), stem].join('/'), LONGEST_EXAMPLE);
  }

  /** Reserves a name and gives it back, with a number added if it was taken. */
  claim(wanted: string): string {
    let name = wanted;
    for (let copy = 2; this.taken.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/** The terms of a sample of a family's members, held against those of other documents. */
class Contrast {
  private readonly inside: readonly Terms[];
  private readonly outside: readonly Terms[];
  private readonly othersPerMember: number;

  constructor(termsOf: (document: number) => Terms, members: readonly number[], others: readonly number[]) {
    this.inside = spread(members, MEMBERS_READ).map(termsOf);
    this.outside = spread(others, OTHERS_READ).map(termsOf);
    this.othersPerMember = others.length / members.length;
  }

  /** The terms that most members have, the best first. */
  candidates(): Candidate[] {
    return commonTerms(this.inside, LEAST_COVERAGE)
      .map(([term, rank]) => this.score(term, rank, (terms) => terms.has(term)))
      .sort(byScore);
  }

  /** "with table", "with steps and codeblock" or "without section", the best first. No term is above `highestRank`. */
  descriptions(highestRank: number): Candidate[] {
    const present = this.candidates()
      .filter(({ rank }) => rank <= highestRank)
      .map((term) => ({ ...term, name: `with ${term.name}` }));
    // What is there says more than what is not, so it wins a tie.
    const absent = commonTerms(this.outside, LEAST_SHARE_MISSED).map(([term]) =>
      this.score(`without ${term}`, Infinity, (terms) => !terms.has(term)),
    );
    const single = [...present, ...absent].sort(byScore);
    const first = present.at(0);
    if (!first) return single;
    const pairs = single
      .map(({ name, rank, fits }) =>
        this.score(
          name.startsWith('with ') ? `${first.name} and ${name.slice('with '.length)}` : `${first.name}, ${name}`,
          rank,
          (terms) => first.fits(terms) && fits(terms),
        ),
      )
      .filter(({ score }) => score >= single[0].score + SECOND_TERM_GAIN);
    return [...pairs.sort(byScore), ...single];
  }

  private score(name: string, rank: number, fits: Candidate['fits']): Candidate {
    const shareOf = (sample: readonly Terms[]): number => sample.filter(fits).length / (sample.length || 1);
    const coverage = shareOf(this.inside);
    if (coverage < LEAST_COVERAGE) return { name, rank, fits, score: 0 };
    const precision = coverage / (coverage + this.othersPerMember * shareOf(this.outside));
    // Rounding lets the rank decide between names that are about as good.
    return { name, rank, fits, score: Math.round(20 * coverage * precision) / 20 };
  }
}

function isPageFormat(format: Format): boolean {
  return format === 'html' || format === 'markdown';
}

function byScore(a: Candidate, b: Candidate): number {
  return b.score - a.score || a.rank - b.rank || (a.name < b.name ? -1 : 1);
}

/** The terms that at least `share` of a sample have, with their mean ranks. */
function commonTerms(sample: readonly Terms[], share: number): [term: string, rank: number][] {
  const ranks = new Map<string, number[]>();
  for (const terms of sample) for (const [term, rank] of terms) addToGroup(ranks, term, rank);
  return [...ranks]
    .filter(([, all]) => all.length >= share * sample.length)
    .map(([term, all]) => [term, all.reduce((sum, rank) => sum + rank) / all.length]);
}

function spread(documents: readonly number[], most: number): number[] {
  const stride = Math.ceil(documents.length / most);
  return documents.filter((_, at) => at % stride === 0);
}

function remembered(termsOf: (document: number) => Terms): typeof termsOf {
  const known = new Map<number, Terms>();
  return (document) => {
    const terms = known.get(document) ?? termsOf(document);
    known.set(document, terms);
    return terms;
  };
}

/** A folder, or the start of a file's name up to a separator or a number. Folders and whole starts come first. */
function pathTerms(id: string): Terms {
  const folders = id.split('/').slice(0, -1);
  const stem = stemOf(id);
  const starts = [...stem.matchAll(/(?<=\p{L})(?=[-_ \d]|$)/gu)].map(({ index }) => stem.slice(0, index));
  return new Map([
    ...starts.map((start) => [start, 1 / start.length] as const),
    ...folders.filter((folder) => !folder.startsWith('.')).map((folder, depth) => [folder, -1 - depth] as const),
  ]);
}

function stemOf(id: string): string {
  return id
    .slice(id.lastIndexOf('/') + 1)
    .replace(/\.\w+(?=(#\d+)?$)/, '')
    .trim();
}

/** Tags, ranked by their negated size so that the outermost come first, and after them each tag in its parent: "ol > li". */
function tagTerms({ dag, roots, formats }: Dataset, counter: FrequencyCounter, document: number): Terms {
  const format = formats[document];
  const tagOf = (vertex: number): string => {
    const label = vertexLabel(dag, vertex);
    // Nobody who writes Markdown knows a code block as `pre`.
    return label && SYNTAXES[format].isOptional
      ? nameOfNode(format, label)
      : localName(label).replaceAll(' .', '.').trim();
  };
  const terms = new Map<string, number>();
  for (const vertex of counter.borrow(roots[document]).vertices) {
    const tag = tagOf(vertex);
    if (tag === '' || (isPageFormat(format) && CONTAINERS.test(format === 'html' ? tag : vertexLabel(dag, vertex))))
      continue;
    if (vertex !== roots[document]) terms.set(tag, Math.min(terms.get(tag) ?? 0, -dag.size[vertex]));
    const within = vertex === roots[document] ? 'top-level' : `${tag} >`;
    for (const child of isPageFormat(format) ? [] : childVertices(dag, vertex)) {
      if (tagOf(child) !== '' && (isMarkup(formats[document]) || dag.size[child] > 1))
        terms.set(`${within} ${tagOf(child)}`, 1);
    }
  }
  return terms;
}

/**
 * The words of an HTML page's ids and classes, or a Markdown page's headings, ranked by where they first occur. Other
 * formats have no words that say what kind a document is.
 */
function wordTerms({ formats, words: { strings, starts, pairs } }: Dataset, document: number): Terms {
  const words = new Map<string, number>();
  const telling = formats[document] === 'html' ? /^(\p{L}{4,24})$/u : /^§ (.{3,24}?):?$/;
  for (let at = starts[document]; at < starts[document + 1] && isPageFormat(formats[document]); at += 2) {
    const word = telling.exec(strings[pairs[at]])?.[1];
    if (word) words.set(`“${word}”`, words.size);
  }
  return words;
}
