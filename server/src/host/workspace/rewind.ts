/** Takes a workspace's index back to a commit, in memory. Only the files that have changed are read again. */
import fs from 'node:fs';
import { extensionOf } from '../../base/paths';
import { TimeSlice } from '../../base/time-slice';
import type { Sources } from '../../index/outlines/outline';
import type { FileSystem } from '../../lint/links/file-system';
import { decodeText } from '../../syntax/formats/encoding';
import { attempt } from '../disk/files';
import type { Changes } from '../history/changes';
import { withDeletedFiles } from '../history/earlier-files';
import type { HistoryJobs } from '../history/jobs';
import { renamesAmong } from '../history/renames';
import { parseFile, parseText, readBuffer } from '../reading/read-file';
import { DiskSources } from './disk-sources';
import { fileToReadOf } from './history-requests';
import { Workspace } from './workspace';

export interface Rewound {
  readonly sources: Sources;
  readonly files: FileSystem;
  /** The text that each changed file had at the commit, by its path. */
  readonly texts: ReadonlyMap<string, string>;
  /** Maps the id of a renamed file to the id that it had at the commit. */
  readonly renames: ReadonlyMap<string, string>;
}

export async function rewind(
  workspace: Workspace,
  { edited, added, deleted }: Changes,
  jobs: HistoryJobs,
): Promise<Rewound> {
  const { corpus, settings } = workspace;
  const byPath = new Map(corpus.files.map((file) => [file.path, file]));
  const extensions = new Set(added.map(extensionOf));
  const gone = await jobs.textsOfBlobs(
    new Map([...deleted].filter(([path]) => extensions.has(extensionOf(path)) || workspace.fileAt(path))),
  );
  const textOnDisk = (path: string): string => attempt(() => decodeText(fs.readFileSync(path))) ?? '';
  const oldPaths = renamesAmong(gone, new Map(gone.size > 0 ? added.map((path) => [path, textOnDisk(path)]) : []));
  const newPaths = new Map([...oldPaths].map(([now, then]) => [then, now]));

  for (const path of added) corpus.removeFile(workspace.idOf(path));
  const texts = new Map([...edited, ...gone]);
  await new TimeSlice().each([...texts], ([path, text]) => {
    const today = byPath.get(newPaths.get(path) ?? path);
    const file = today
      ? { ...today, ...fileToReadOf(today), path, id: workspace.idOf(path), stamp: undefined }
      : workspace.fileAt(path);
    if (!file) return;
    const { content } = readBuffer(text, file, settings);
    if (content) corpus.setFile(file, content);
    else corpus.removeFile(file.id);
  });

  const sources = new DiskSources(workspace, (file) => {
    const text = texts.get(file.path);
    return Promise.resolve(text === undefined ? parseFile(file, settings) : parseText(text, file, settings));
  });
  return {
    sources,
    files: withDeletedFiles(workspace.files, deleted.keys()),
    texts,
    renames: new Map([...oldPaths].map(([now, then]) => [workspace.idOf(now), workspace.idOf(then)])),
  };
}
