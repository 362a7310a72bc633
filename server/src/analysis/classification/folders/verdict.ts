/** Whether the folders of a workspace are kinds of document, where the user has not said. */
import { percent } from '../../../base/figures';
import { hashString } from '../../../base/hash';
import type { Corpus } from '../../../index/corpus/corpus';
import type { Document } from '../../../index/corpus/document';
import { isInGuessedFolder, positionOf, SMALLEST_FOLDER, surveyFolders, type Folder, type Obstacle } from './survey';

/**
 * The share of files that must be taken firmly for their own folder. Accuracy alone does not do: a model also tells the
 * topics of one manual apart, by small differences, and so with a small lead.
 */
const LEAST_FIRM_ACCURACY = 0.75;
/** Clear kinds show in a small sample. */
const SAMPLE = { folders: 20, filesInFolder: 40, treesInFile: 8 };

export interface FolderVerdict {
  /** The folders that are clear kinds, each with the positions in it whose files are expected to be alike. */
  readonly kinds: ReadonlyMap<string, ReadonlySet<string>>;
  /** A clause that says why these folders are kinds, or why none is. */
  readonly reason: string;
  /** It is set if the folders' names and sizes showed that they are no kinds, so that no model was trained. */
  readonly obstacle?: Obstacle;
}

const REASONS: Record<Obstacle, string> = {
  'too few': `fewer than two of them hold ${SMALLEST_FOLDER} like files`,
  languages: 'they are named for languages',
  'file types': 'they hold drawings, or differ in the type of their files',
  layout: 'many are small, or named for a part of a project, a version or a language',
  'mixed roots': 'the XML files within a folder have different root elements',
};

/** `firmAccuracyOf` trains models on a sample. It is not called if names and counts settle the matter. */
export async function judgeFolders(
  corpus: Corpus,
  firmAccuracyOf: (sample: readonly Document[]) => Promise<number> | number,
): Promise<FolderVerdict> {
  const survey = surveyFolders(corpus);
  if ('obstacle' in survey) return { kinds: new Map(), reason: REASONS[survey.obstacle], obstacle: survey.obstacle };
  const accuracy = await firmAccuracyOf(sampleOf(corpus, survey.folders));
  const isClear = accuracy >= LEAST_FIRM_ACCURACY;
  return {
    kinds: new Map(isClear ? survey.folders.map(({ name, files }) => [name, new Set(files.map(positionOf))]) : []),
    reason: `structure clearly tells the folder of ${isClear ? '' : 'only '}${percent(accuracy)} of the files tried`,
  };
}

/** Files are drawn by a hash of their names, so that adding one hardly changes the sample. */
function sampleOf(corpus: Corpus, folders: readonly Folder[]): Document[] {
  const largest = folders.toSorted((a, b) => b.files.length - a.files.length).slice(0, SAMPLE.folders);
  return largest.flatMap(({ files }) =>
    files
      .map(({ file }) => ({ file, hash: hashString(file.path.slice(file.folder?.length)) }))
      .sort((a, b) => a.hash - b.hash)
      .slice(0, SAMPLE.filesInFolder)
      .flatMap(({ file }) => spreadOver(file.documents.filter((tree) => isInGuessedFolder(corpus, tree)))),
  );
}

function spreadOver(trees: readonly Document[]): Document[] {
  const step = Math.ceil(trees.length / SAMPLE.treesInFile);
  return trees.filter((_, at) => at % step === 0);
}
