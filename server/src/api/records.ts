/** Results in the shapes that the command line prints as JSON and the library returns. */
import type { Prediction, Reason, Signature } from '../analysis/classification/results';
import { UserError } from '../base/user-error';
import type { Corpus } from '../index/corpus/corpus';
import { locate, type Sources } from '../index/outlines/outline';
import type { Dataset } from '../method/kernel/dataset';
import type { Neighbour } from '../method/kernel/neighbours';

/**
 * How many matches are listed, and how many entries each list of a comparison has, unless the user gives `top`. Matches
 * are read on one screen, while a comparison should be whole for an ordinary pair of documents.
 */
export const [DEFAULT_MATCHES, DEFAULT_COMPARED] = [10, 1000];

export interface SimilarRecord {
  readonly id: string;
  readonly matches: readonly { readonly id: string; readonly score: number; readonly class?: string }[];
}

export interface PredictionRecord extends Omit<Prediction, 'reasons'> {
  readonly reasons: readonly Omit<Reason, 'example'>[];
}

export interface SignatureRecord extends Omit<Signature, 'example'> {
  /** Line and column are from 1. */
  readonly example: { readonly id: string; readonly path: string; readonly line: number; readonly column: number };
}

export function similarRecordsOf(
  { ids, classes, classOf }: Dataset,
  queries: readonly number[],
  neighbours: readonly (readonly Neighbour[])[],
): SimilarRecord[] {
  return neighbours.map((matches, at) => ({
    id: ids[queries[at]],
    matches: matches.map(({ document, score }) => ({ id: ids[document], score, class: classes[classOf[document]] })),
  }));
}

/** Leaves out each reason's reference to an example, which means nothing outside this run. */
export function predictionRecordOf(prediction: Prediction): PredictionRecord {
  return {
    ...prediction,
    reasons: prediction.reasons.map(({ patterns, structure, share }) => ({ patterns, structure, share })),
  };
}

export async function signatureRecordsOf(
  corpus: Corpus,
  sources: Sources,
  signatures: readonly Signature[],
): Promise<SignatureRecord[]> {
  const records: SignatureRecord[] = [];
  for (const signature of signatures) {
    const id = signature.example.document;
    const place = await locate(corpus, sources, signature.example);
    const { line, character } = place?.range.start ?? { line: 0, character: 0 };
    records.push({ ...signature, example: { id, path: place?.file ?? id, line: line + 1, column: character + 1 } });
  }
  return records;
}

/** Gives the single document that `path` names, and throws if it names several. */
export function oneDocument({ ids }: Dataset, named: readonly number[], path: string): number {
  if (named.length === 1) return named[0];
  throw new UserError(`${path} holds ${named.length} documents. Name one of them, such as ${ids[named[0]]}.`);
}
