/** What the rules about classes need from trained models: which folders are kinds, and what is misfiled. */
import { judgeFolders, type FolderVerdict } from '../../analysis/classification/folders/verdict';
import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../index/corpus/document';
import { firmAccuracyOf, type GroupedDataset } from '../../method/learn/strays';
import { hasTrustedClass, isJudgedAlone } from './class-limits';
import { findMisfilings, type Misfiling } from './misfiled/analysis';

export interface ClassAnalysis {
  /** Which folders are kinds of document. It is undefined unless some class is guessed from a folder. */
  readonly folders?: FolderVerdict;
  /** The misfilings by document id. A file that is judged as a whole has its entry under its first tree's id. */
  readonly misfilings: ReadonlyMap<string, Misfiling>;
}

export const NO_CLASS_ANALYSIS: ClassAnalysis = { misfilings: new Map() };

/** The steps that train models. The server runs them on a worker. */
export const CLASS_JOBS = { firmAccuracy: firmAccuracyOf, misfilings: findMisfilings };

export interface ClassJobs {
  readonly firmAccuracy: (input: GroupedDataset) => Promise<number> | number;
  /** A caller that does not need the `misfiled` rule leaves this job out. */
  readonly misfilings?: (input: GroupedDataset) => Promise<Misfiling[]> | Misfiling[];
}

export async function analyseClasses(corpus: Corpus, jobs: ClassJobs): Promise<ClassAnalysis> {
  const { classes } = corpus;
  const folders = classes.names.some((name) => classes.guessedIn(name) > 0)
    ? await folderVerdictOf(corpus, jobs)
    : undefined;
  const trusted = corpus.documents.filter((document) => hasTrustedClass(corpus, folders, document));
  const canDiffer = trusted.some(({ className }) => className !== trusted[0].className);
  const misfilings = (canDiffer && (await jobs.misfilings?.(groupedByFile(corpus, trusted)))) || [];
  return { folders, misfilings: new Map(misfilings.map((misfiling) => [misfiling.document, misfiling])) };
}

export function folderVerdictOf(corpus: Corpus, { firmAccuracy }: ClassJobs): Promise<FolderVerdict> {
  return judgeFolders(corpus, (sample) => {
    const { dataset, leaderOf } = groupedByFile(corpus, sample);
    const folders = sample.map((document) => corpus.classing.placementByFolderOf(document).className ?? '');
    const classes = [...new Set(folders)].sort();
    const classOf = Int32Array.from(folders, (folder) => classes.indexOf(folder));
    return firmAccuracy({ dataset: { ...dataset, classes, classOf, guesses: undefined }, leaderOf });
  });
}

function groupedByFile(corpus: Corpus, documents: readonly Document[]): GroupedDataset {
  const leaders = new Map<CorpusFile, number>();
  const leaderOf = Int32Array.from(documents, (document, at) => {
    if (isJudgedAlone(document)) return at;
    if (!leaders.has(document.file)) leaders.set(document.file, at);
    return leaders.get(document.file) ?? at;
  });
  return { dataset: corpus.dataset(documents), leaderOf };
}
