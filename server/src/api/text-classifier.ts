import type { Prediction } from '../analysis/classification/results';
import { classifyWithSaved, type SavedModel } from '../analysis/classification/saved-model';
import { UserError } from '../base/user-error';
import { readBuffer, type FileToRead, type ReadSettings, type TextRead } from '../host/reading/read-file';
import { DEFAULT_LIMITS } from '../index/config/config';
import { Corpus } from '../index/corpus/corpus';
import { describeProblem } from '../index/corpus/stats';
import { formatOfName } from '../syntax/formats';
import { FORMATS } from '../syntax/formats/syntaxes';
import { needsToPredict } from './recipes';

export interface TextToRead {
  readonly id: string;
  readonly text: string;
  /** One of `FORMATS`, or a file's extension. Without it, the id's extension decides. */
  readonly format?: string;
}

/**
 * Each prediction allocates arrays as long as the DAG has ever been, so one huge text would slow all later ones. The
 * corpus is replaced once its DAG passes this size, which an ordinary page stays far below.
 */
const MOST_VERTICES_KEPT = 50_000;

/** Classifies texts one at a time with a saved model, and keeps nothing of them. */
export class TextClassifier {
  private readonly settings: ReadSettings;
  private corpus: Corpus;

  constructor(private readonly model: SavedModel) {
    const { maxFileSizeMB, maxDepth } = DEFAULT_LIMITS;
    this.settings = { ...needsToPredict(model.summary.recipe), labels: model.view.labels, maxFileSizeMB, maxDepth };
    this.corpus = new Corpus(model.view);
  }

  /** Gives a prediction for each tree of the text, and throws if no tree can be read. */
  classify(source: TextToRead, { reasons }: { reasons: boolean }): Prediction[] {
    const { corpus } = this;
    const { id } = source;
    try {
      corpus.setFile({ id, path: id }, readInMemory(source, this.settings).content);
      const problem = corpus.file(id)?.problem;
      if (problem && corpus.documentCount === 0) {
        throw new UserError(`The text could not be read: ${describeProblem(problem)}.`);
      }
      return classifyWithSaved(this.model, corpus.dataset(), { explained: reasons ? Infinity : 0 });
    } finally {
      corpus.removeFile(id);
      if (corpus.dag.limit > MOST_VERTICES_KEPT) this.corpus = new Corpus(this.model.view);
    }
  }
}

export function readInMemory(
  { id, text, format }: TextToRead,
  settings: ReadSettings,
): TextRead & Required<Pick<TextRead, 'content'>> {
  const read = readBuffer(text.replace(/^\uFEFF/, ''), fileOf(`/${id}`, format), settings);
  return { ...read, content: read.content ?? { reason: `its format is not known; give "format" as ${CHOICES}` } };
}

const CHOICES = `${FORMATS.join(', ')} or a file extension such as svg`;

function fileOf(path: string, given: string | undefined): FileToRead {
  if (given === undefined) return { path };
  const format = FORMATS.find((name) => name === given);
  if (format) return { path, format };
  if (formatOfName(`.${given}`)) return { path: `${path}.${given}` };
  throw new UserError(`"format" must be ${CHOICES}.`);
}
