import type { Corpus } from '../../corpus/corpus';
import type { Document } from '../../corpus/document';
import { nameOf, stemOf } from '../../places/element-names';
import { isDeep, type Aspect } from '../../places/place-counts';
import { PLACE, ROW_LENGTH, VERTEX } from '../../places/places';
import { childVertices } from '../../dag/vertices';
import { localName, tagOf } from '../../trees/tree';
import type { Outline } from '../../source/outline';
import { differencesOf, type Comparison, type Difference } from '../../blocks/differences';
import { isExcused } from './exemptions';
import type { Remark, Rule } from '../rule';
import { odditiesOf, placeNodesOf, standsAlone, type Oddity } from '../../blocks/layout';
import { distanceOf } from '../../blocks/likeness';
import { variantsOf, type Variant } from '../../blocks/variants';
import { describeNode, exampleAt, markOf, pluralFor, singularFor } from '../wording';

const MOST_REMARKS = 3;
/** Each costs the parsing of a file. */
const VARIANTS_TRIED = 2;

/** An odd place in one aspect, with the variants to hold it against. */
interface Trial {
  readonly oddity: Oddity;
  readonly aspect: Aspect;
  readonly variants: readonly Variant[];
}

export const drift: Rule = {
  code: 'drift',
  summary: 'Nearly all files have the same structure in this place, and this one differs a little.',
  leadOf({ corpus }, document) {
    const oddities = odditiesOf(corpus, document);
    const trials = oddities.flatMap((oddity) =>
      oddity.aspects.map((aspect) => ({
        oddity,
        aspect,
        variants: nearestVariants(corpus, document, oddity.row, aspect),
      })),
    );
    if (trials.length === 0) return undefined;
    const examples = [...new Set(trials.flatMap(({ variants }) => variants.map(({ example }) => example)))];
    return {
      examples,
      follow: (outline, outlines) =>
        remarksOn(corpus, outline, trials, (example) => outlines[examples.indexOf(example)]),
    };
  },
};

/** Judged by the DAG alone, so that only the likeliest examples are parsed. */
function nearestVariants(corpus: Corpus, { places }: Document, row: number, aspect: Aspect): Variant[] {
  const { dag } = corpus;
  const ours = places[row + VERTEX];
  const distanceBy = (column: Int32Array, theirs: number): number => {
    const [a, b] = [ours, theirs].map((vertex) => childVertices(dag, vertex).map((child) => column[child]));
    return distanceOf(a, b);
  };
  return variantsOf(corpus, places[row + PLACE], aspect)
    .flatMap((variant) => {
      const theirs = variant.example.places[variant.row + VERTEX];
      const byLabel = distanceBy(dag.label, theirs);
      if (!isDeep(aspect)) return { variant, distance: byLabel };
      // With most of its children unlike ours, it is no near copy.
      if (byLabel > Math.max(2, (dag.childCount[ours] + dag.childCount[theirs]) / 2)) return [];
      return { variant, distance: Math.abs(dag.size[ours] - dag.size[theirs]) + distanceBy(dag.hash, theirs) };
    })
    .sort((a, b) => a.distance - b.distance)
    .slice(0, VARIANTS_TRIED)
    .map(({ variant }) => variant);
}

function remarksOn(
  corpus: Corpus,
  ours: Outline,
  trials: readonly Trial[],
  outlineOf: (example: Document) => Outline | undefined,
): Remark[] {
  const nodes = placeNodesOf(ours);
  const { places } = ours.document;
  const alone = new Set(nodes.filter((_, at) => standsAlone(corpus, places, at * ROW_LENGTH)));
  /** One for each parent whose children differ. */
  const remarks = new Map<number, Remark>();
  const seen: Difference[] = [];

  for (const trial of trials) {
    const { oddity, aspect, variants } = trial;
    const node = nodes.at(oddity.row / ROW_LENGTH);
    if (node === undefined || seen.some((difference) => displaces(ours, difference, node))) continue;
    const readings = variants.flatMap(({ example, row }) => {
      const theirs = outlineOf(example);
      const theirNode = theirs && placeNodesOf(theirs).at(row / ROW_LENGTH);
      if (!theirs || theirNode === undefined) return [];
      const comparison = { corpus, ours, theirs, aspect, standsAlone: (child: number) => alone.has(child) };
      const differences = differencesOf(comparison, { ours: node, theirs: theirNode });
      return differences ? { comparison, differences } : [];
    });
    // The kindest reading wins: the variant from which the document differs least.
    const nearest = readings.sort((a, b) => a.differences.length - b.differences.length).at(0);
    if (!nearest) continue;
    seen.push(...nearest.differences);
    const faults = nearest.differences.filter((difference) => !isExcused(nearest.comparison, oddity, difference));
    for (const fault of faults) {
      const others = faults.filter(({ parent }) => parent === fault.parent).length - 1;
      if (!remarks.has(fault.parent.ours))
        remarks.set(fault.parent.ours, remarkOn(nearest.comparison, trial, fault, others));
    }
    if (remarks.size >= MOST_REMARKS) break;
  }
  return [...remarks.values()].slice(0, MOST_REMARKS);
}

/** Siblings alike are told apart by their order, so when one comes or goes, the others stand in the wrong places. */
function displaces({ tree }: Outline, { parent, ours, theirs }: Difference, node: number): boolean {
  if (node >= parent.ours || node <= parent.ours - tree.size[parent.ours]) return false;
  let child = parent.ours - 1;
  while (node <= child - tree.size[child]) child -= tree.size[child];
  const [tag, stem] = [localName(tagOf(tree, child)), stemOf(nameOf(tree, child))];
  return [ours, theirs].some((changed) => changed?.tag === tag && changed.stem === stem);
}

function remarkOn(
  { corpus, ours, theirs, aspect }: Comparison,
  { oddity }: Trial,
  difference: Difference,
  others: number,
): Remark {
  const { document, tree } = ours;
  const { parent, kind } = difference;
  const place = document.places[oddity.row + PLACE];
  const variants = corpus.places.variantsAt(place, aspect);
  const usual = `${corpus.places.documentsInVariants(place, aspect)} of ${corpus.places.documentsAt(place)} ${pluralFor(document)}`;
  const structure = variants === 1 ? 'the same structure' : `one of ${variants} structures`;
  const more = others === 0 ? '' : `, with ${others} more ${others === 1 ? 'difference' : 'differences'}`;
  const selector = (tag: string, stem: string): string => (stem ? `${tag}.${stem}` : tag);
  const changed = difference.theirs ?? difference.ours;
  return {
    range: markOf(ours, difference.ours?.node ?? parent.ours),
    message: `${usual} have ${structure} in this place; here ${clauseOn(ours, theirs, difference)}${more}.`,
    key: `${selector(localName(tagOf(tree, parent.ours)), stemOf(nameOf(tree, parent.ours)))} ${kind} ${selector(changed.tag, changed.stem)}`,
    example: exampleAt(
      theirs,
      difference.theirs?.node ?? parent.theirs,
      `A typical ${singularFor(document)} has this.`,
    ),
  };
}

function clauseOn(ours: Outline, theirs: Outline, difference: Difference): string {
  const parent = describeNode(ours, difference.parent.ours);
  switch (difference.kind) {
    case 'missing':
      return `one ${describeNode(theirs, difference.theirs.node)} is missing from ${parent}`;
    case 'extra':
      return `${parent} has an extra ${describeNode(ours, difference.ours.node)}`;
    case 'moved':
      return `${describeNode(ours, difference.ours.node)} is out of order in ${parent}`;
    case 'renamed':
      return `${describeNode(ours, difference.ours.node)} stands where they have ${describeNode(theirs, difference.theirs.node)}`;
  }
}
