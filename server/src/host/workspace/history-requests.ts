/** What to ask of git for a workspace, and how the answers reach the rules. */
import { Corpus } from '../../index/corpus/corpus';
import { treesOf } from '../../index/corpus/digest';
import { Document, type CorpusFile } from '../../index/corpus/document';
import { unpackBlocks } from '../../index/pages/packed-blocks';
import { traitsIn } from '../../index/pages/skeleton';
import type { EarlierVersion } from '../../lint/blocks/unfinished/unfinished-edits';
import { stale } from '../../lint/rules/stale';
import { pairingOf } from '../../lint/translation/pairs';
import type { FilePair, OriginalsRequest } from '../history/originals';
import { buildOf } from '../reading/cache';
import { readBuffer, type FileToRead, type TextRead } from '../reading/read-file';
import { configuredTranslationsOf } from './check-context';
import { Workspace } from './workspace';

/**
 * The request for the sources of translations as they were when translated. It is undefined in a workspace without
 * translations, which is spared all that work.
 */
export function originalsRequestOf(
  workspace: Workspace,
  wanted: (translation: Document, source: Document) => boolean = () => true,
): OriginalsRequest | undefined {
  const { corpus, settings, options } = workspace;
  const pairing = pairingOf(corpus, configuredTranslationsOf(workspace));
  const fileOf = ({ file: { path }, format }: Document): FileToRead => ({ path, format });
  const translated = new Set(pairing.editions.flatMap(({ pairs }) => [...pairs.keys()]));
  const pairs = [...translated].flatMap((path): FilePair[] => {
    const translation = pairing.documentAt(path);
    const source = translation && pairing.pairOf(translation)?.source;
    if (!translation || !source || workspace.configOf(translation.file).severities[stale.meta.code] === 'off')
      return [];
    if (!wanted(translation, source)) return [];
    const isCatalogue = traitsIn(source.skeleton).kind !== 'page';
    return [{ translation: fileOf(translation), source: fileOf(source), isCatalogue }];
  });
  if (pairs.length === 0) return undefined;
  const { cacheFolder: folder, workerFile, folders } = options;
  const cache =
    folder === undefined
      ? undefined
      : { folder, key: JSON.stringify([buildOf(workerFile), settings.maxDepth, folders]) };
  return { pairs, settings, cache };
}

/** Whether an edit of the file could leave other pages behind. */
export function sharesBlocks(corpus: Corpus, { guest, documents }: CorpusFile): boolean {
  if (guest || documents.length !== 1 || !documents[0].hasBlocks) return false;
  return unpackBlocks(documents[0].blocks).some(({ key }) => corpus.blocks.holdersOf(key));
}

/** The blocks of a page's earlier text, or undefined if it had none. The editor passes a `read` that uses a worker. */
export async function earlierBlocksOf(
  { settings }: Workspace,
  file: CorpusFile,
  text: string,
  read: (...input: Parameters<typeof readBuffer>) => TextRead | Promise<TextRead> = readBuffer,
): Promise<EarlierVersion['blocks'] | undefined> {
  const { content } = await read(text, fileToReadOf(file), settings);
  const blocks = content && 'data' in content ? treesOf(content).at(0)?.blocks : undefined;
  return blocks?.length ? blocks.slice() : undefined;
}

/** Describes a file as it was read, so that another text of it is read in the same way. */
export function fileToReadOf({ path, folder, documents }: CorpusFile): FileToRead {
  return { path, folder, format: documents.at(0)?.format };
}
