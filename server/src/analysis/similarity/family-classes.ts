/** The top families, in the form in which they give classes. */
import { groupBy } from '../../base/groups';
import type { Progress } from '../../base/progress';
import type { FamilyClasses } from '../../index/classes/family-classes';
import type { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import type { Dataset } from '../../method/kernel/dataset';
import { findTopFamilies } from './families';
import { kindOf } from './family-names';

export interface FamiliesInput {
  readonly dataset: Dataset;
  /** For each document, its `memberKeyOf`. */
  readonly memberKeys: readonly string[];
}

/**
 * Leaves out SVG drawings, unless there is nothing else. They would form a family that only says that icons are not
 * pages.
 */
export function withoutDrawings({ classing }: Corpus, documents: readonly Document[]): readonly Document[] {
  const others = documents.filter((document) => classing.traitsOf(document).kind !== 'svg');
  return others.length > 0 ? others : documents;
}

export function familiesInputOf(corpus: Corpus, documents: readonly Document[]): FamiliesInput {
  const chosen = withoutDrawings(corpus, documents);
  return { dataset: corpus.dataset(chosen), memberKeys: chosen.map((one) => corpus.classing.traitsOf(one).memberKey) };
}

export function findFamilyClasses({ dataset, memberKeys }: FamiliesInput, progress?: Progress): FamilyClasses {
  const { wholeKinds, clusters } = findTopFamilies(dataset, progress);
  const dividedKinds = new Set(clusters.map(({ members }) => kindOf(dataset, members[0])));
  const members = new Map<string, string>();
  memberKeys.forEach((key, document) => dividedKinds.has(kindOf(dataset, document)) && members.set(key, ''));
  for (const cluster of clusters)
    for (const document of cluster.members) members.set(memberKeys[document], cluster.name);
  return { wholeKinds: new Set(wholeKinds), dividedKinds, members };
}

/**
 * Adds to the `earlier` families the documents that only the `later` ones know. A new document joins the earlier family
 * that held most of the other members of its later one. So one more file renames no class and moves no other file.
 */
export function withNewcomers(earlier: FamilyClasses, later: FamilyClasses): FamilyClasses {
  const members = new Map(earlier.members);
  for (const [name, fellows] of groupBy([...later.members], ([, family]) => family)) {
    const former = fellows.flatMap(([key]) => earlier.members.get(key) ?? []);
    const usual = [...groupBy(former, (family) => family)].find(([, { length }]) => 2 * length > former.length)?.[0];
    for (const [key] of fellows) if (name !== '' && usual && !members.get(key)) members.set(key, usual);
  }
  return { ...earlier, members };
}

/** For the command line and the library, which take families only when they are told to. */
export function applyStatedFamilies(corpus: Corpus): void {
  const documents = corpus.documents.filter(({ file }) => corpus.classing.rules.statedSourceOf(file) === 'family');
  corpus.applyFoundClasses({ fallback: 'folder', families: findFamilyClasses(familiesInputOf(corpus, documents)) });
}
