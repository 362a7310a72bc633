import { differencesOf, type Comparison, type Difference } from '../../blocks/differences';
import { outliersOf, placeNodesOf, standsAlone, type Outlier } from '../../blocks/layout';
import { distanceOf } from '../../blocks/likeness';
import { variantsOf, type Variant } from '../../blocks/variants';
import type { Corpus } from '../../corpus/corpus';
import type { Document } from '../../corpus/document';
import { childVertices } from '../../dag/vertices';
import { nameOf, stemOf } from '../../places/element-names';
import { isDeep, type Aspect } from '../../places/place-counts';
import { vertexAt, placeAt } from '../../places/places';
import type { Outline } from '../../source/outline';
import { localName, tagOf } from '../../trees/tree';
import type { RuleMessage, DocumentRule } from '../rule';
import { describeNode, exampleAt, highlightRangeOf, pluralFor, singularFor } from '../wording';
import { isExempt } from './exemptions';

const MOST_MESSAGES = 3;
/** Each variant that is tried means parsing one more file. */
const VARIANTS_TRIED = 2;

/** An outlier in one aspect, with the variants to compare it with. */
interface ComparisonRequest {
  readonly outlier: Outlier;
  readonly aspect: Aspect;
  readonly variants: readonly Variant[];
}

export const drift: DocumentRule = {
  meta: {
    code: 'drift',
    description: 'Nearly all files have the same structure in this place, and this one differs a little.',
    severity: 'warning',
    needs: 'nothing',
  },
  findCandidate({ corpus }, document) {
    const outliers = outliersOf(corpus, document);
    const requests = outliers.flatMap((outlier) =>
      outlier.aspects.map((aspect) => ({
        outlier,
        aspect,
        variants: nearestVariants(corpus, document, outlier.row, aspect),
      })),
    );
    if (requests.length === 0) return undefined;
    const examples = [...new Set(requests.flatMap(({ variants }) => variants.map(({ example }) => example)))];
    return {
      examples,
      check: (outline, outlines) =>
        messagesOn(corpus, outline, requests, (example) => outlines[examples.indexOf(example)]),
    };
  },
};

/** Judged by the DAG alone, so that only the likeliest examples are parsed. */
function nearestVariants(corpus: Corpus, { places }: Document, row: number, aspect: Aspect): Variant[] {
  const { dag } = corpus;
  const ours = vertexAt(places, row);
  const distanceBy = (column: Int32Array, theirs: number): number => {
    const [a, b] = [ours, theirs].map((vertex) => childVertices(dag, vertex).map((child) => column[child]));
    return distanceOf(a, b);
  };
  return variantsOf(corpus, placeAt(places, row), aspect)
    .flatMap((variant) => {
      const theirs = vertexAt(variant.example.places, variant.row);
      const byLabel = distanceBy(dag.label, theirs);
      if (!isDeep(aspect)) return { variant, distance: byLabel };
      // Skip a variant whose children mostly differ from ours: it is another structure.
      if (byLabel > Math.max(2, (dag.childCount[ours] + dag.childCount[theirs]) / 2)) return [];
      return { variant, distance: Math.abs(dag.size[ours] - dag.size[theirs]) + distanceBy(dag.hash, theirs) };
    })
    .sort((a, b) => a.distance - b.distance)
    .slice(0, VARIANTS_TRIED)
    .map(({ variant }) => variant);
}

function messagesOn(
  corpus: Corpus,
  ours: Outline,
  requests: readonly ComparisonRequest[],
  outlineOf: (example: Document) => Outline | undefined,
): RuleMessage[] {
  const nodes = placeNodesOf(ours);
  const { places } = ours.document;
  const alone = new Set(nodes.filter((_, at) => standsAlone(corpus, places, at)));
  /** One for each parent whose children differ. */
  const messages = new Map<number, RuleMessage>();
  const seen: Difference[] = [];

  for (const request of requests) {
    const { outlier, aspect, variants } = request;
    const node = nodes.at(outlier.row);
    if (node === undefined || seen.some((difference) => displaces(ours, difference, node))) continue;
    const comparisons = variants.flatMap(({ example, row }) => {
      const theirs = outlineOf(example);
      const theirNode = theirs && placeNodesOf(theirs).at(row);
      if (!theirs || theirNode === undefined) return [];
      const comparison = { corpus, ours, theirs, aspect, standsAlone: (child: number) => alone.has(child) };
      const differences = differencesOf(comparison, { ours: node, theirs: theirNode });
      return differences ? { comparison, differences } : [];
    });
    // Report against the variant from which the document differs least.
    const nearest = comparisons.sort((a, b) => a.differences.length - b.differences.length).at(0);
    if (!nearest) continue;
    seen.push(...nearest.differences);
    const reported = nearest.differences.filter((difference) => !isExempt(nearest.comparison, outlier, difference));
    for (const found of reported) {
      const others = reported.filter(({ parent }) => parent === found.parent).length - 1;
      if (!messages.has(found.parent.ours))
        messages.set(found.parent.ours, messageOn(nearest.comparison, request, found, others));
    }
    if (messages.size >= MOST_MESSAGES) break;
  }
  return [...messages.values()].slice(0, MOST_MESSAGES);
}

/** Like siblings are told apart by their order. Adding or removing one shifts the others, which is not more drift. */
function displaces({ tree }: Outline, { parent, ours, theirs }: Difference, node: number): boolean {
  if (node >= parent.ours || node <= parent.ours - tree.size[parent.ours]) return false;
  let child = parent.ours - 1;
  while (node <= child - tree.size[child]) child -= tree.size[child];
  const [tag, stem] = [localName(tagOf(tree, child)), stemOf(nameOf(tree, child))];
  return [ours, theirs].some((changed) => changed?.tag === tag && changed.stem === stem);
}

function messageOn(
  { corpus, ours, theirs, aspect }: Comparison,
  { outlier }: ComparisonRequest,
  difference: Difference,
  others: number,
): RuleMessage {
  const { document, tree } = ours;
  const { parent, kind } = difference;
  const place = placeAt(document.places, outlier.row);
  const variants = corpus.places.variantsAt(place, aspect);
  const usual = `${corpus.places.documentsInVariants(place, aspect)} of ${corpus.places.documentsAt(place)} ${pluralFor(document)}`;
  const structure = variants === 1 ? 'the same structure' : `one of ${variants} structures`;
  const more = others === 0 ? '' : `, with ${others} more ${others === 1 ? 'difference' : 'differences'}`;
  const selector = (tag: string, stem: string): string => (stem ? `${tag}.${stem}` : tag);
  const changed = difference.theirs ?? difference.ours;
  return {
    range: highlightRangeOf(ours, difference.ours?.node ?? parent.ours),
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
