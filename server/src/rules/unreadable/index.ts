import type { CorpusFile } from '../../corpus/document';
import type { Remark } from '../rule';

export const UNREADABLE_SUMMARY = 'The file was skipped or only partly read.';

/** The one finding about a file and not a document. It needs no parsing, since the index keeps the cause. */
export function remarkOnReading({ problem, documents }: CorpusFile): Remark | undefined {
  if (!problem) return undefined;
  const start = problem.position ?? { line: 0, character: 0 };
  return {
    range: { start, end: { ...start, character: start.character + 1 } },
    message: `This file was ${documents.length === 0 ? 'skipped' : 'only partly read'}: ${problem.reason}.`,
  };
}
