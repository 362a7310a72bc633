/** Where a library's workspace gets its documents: from the disk, or from memory. */
import type * as Api from './types';
import { TimeSlice } from '../../base/time-slice';
import { UserError } from '../../base/user-error';
import { paths } from '../../host/disk/paths';
import { DiskSources } from '../../host/workspace/disk-sources';
import type { Workspace } from '../../host/workspace/workspace';
import { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import type { Sources } from '../../index/outlines/outline';
import { documentsIn, nothingReadable, workspaceOf, type Needs, type OpenOptions } from '../open';
import { readInMemory } from '../text-classifier';
import { checkedOpenOptions } from './options';

export interface DocumentSource {
  readonly isOnDisk: boolean;
  read(needs: Needs, task: Api.TaskOptions): Promise<Workspace>;
  /** Gives the documents at or under some paths, in the order of their ids. Throws if a path has none. */
  select(workspace: Workspace, some: readonly string[]): Document[];
  /** Parses the files again when asked, since the index keeps no positions. */
  textsOf(workspace: Workspace): Sources;
}

/** The folder in which documents in memory seem to lie, for the rules that give them classes. */
const MEMORY_ROOT = '/documents';

export function sourceOf(given: Parameters<typeof Api.openWorkspace>[0], options: Api.OpenOptions): DocumentSource {
  const list: readonly unknown[] = Array.isArray(given) ? given : [given];
  if (list.length > 0 && list.every((one) => typeof one === 'string'))
    return onDisk([...list], checkedOpenOptions(options));
  if (list.length > 0 && list.every(isTextDocument)) return inMemory(list, checkedOpenOptions(options));
  throw new UserError('Give one or more paths, or one or more documents with an "id" and a "text".');
}

function isTextDocument(value: unknown): value is Api.TextDocument {
  const { id, text, class: name = '' } = (value ?? {}) as Partial<Api.TextDocument>;
  return typeof id === 'string' && id !== '' && typeof text === 'string' && typeof name === 'string';
}

function onDisk(opened: readonly string[], options: OpenOptions): DocumentSource {
  // The program may change its folder later, and the ids and the paths that were opened must keep their meaning.
  const workingFolder = paths.resolve();
  return {
    isOnDisk: true,
    async read(needs, { signal, progress }) {
      signal?.throwIfAborted();
      const workspace = workspaceOf(opened, { ...options, workingFolder }, needs);
      await workspace.index({ signal, progress: progress && ((done, files) => progress(done, `Reading ${files}`)) });
      signal?.throwIfAborted();
      if (workspace.corpus.documentCount === 0) throw nothingReadable(opened, workspace);
      return workspace;
    },
    select({ corpus }, some) {
      const absolute = some.map((path) => {
        // A path that names nothing from where the workspace was opened may be meant from where the program is now.
        if (corpus.document(path) || holdsDocuments(corpus, path, workingFolder))
          return paths.resolve(workingFolder, path);
        if (holdsDocuments(corpus, path)) return paths.resolve(path);
        throw notOpened(path);
      });
      return documentsIn(corpus, absolute, workingFolder);
    },
    textsOf: (workspace) => new DiskSources(workspace),
  };
}

function holdsDocuments(corpus: Corpus, path: string, workingFolder?: string): boolean {
  try {
    return documentsIn(corpus, [path], workingFolder).length > 0;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

function inMemory(documents: readonly Api.TextDocument[], options: OpenOptions): DocumentSource {
  if (options.classes !== undefined || options.config !== undefined) {
    throw new UserError('"classes" and "config" are for files. Give a document in memory its own "class".');
  }
  const byId = new Map<string, Api.TextDocument>();
  for (const document of documents) {
    if (byId.has(document.id)) throw new UserError(`Two documents have the id ${document.id}.`);
    byId.set(document.id, { ...document });
  }
  const pathOf = (id: string): string => `${MEMORY_ROOT}/${id}`;
  const rows = documents.flatMap(({ id, class: name }) =>
    name === undefined ? [] : { path: pathOf(id), className: name.normalize() },
  );
  // Where classes are given, a document without one is to be predicted, whatever its id looks like.
  const classesFrom = new Map(rows.length > 0 ? [[MEMORY_ROOT, 'nothing' as const]] : []);
  return {
    isOnDisk: false,
    async read(needs, { signal, progress }) {
      const workspace = workspaceOf([], options, needs);
      workspace.corpus.stateClasses({ globs: [], rows, classesFrom });
      await new TimeSlice().each([...byId.values()], (document, at) => {
        signal?.throwIfAborted();
        const { id } = document;
        const { content } = readInMemory(document, workspace.settings);
        workspace.corpus.setFile({ id, path: pathOf(id), folder: MEMORY_ROOT }, content);
        progress?.((at + 1) / byId.size, `Reading ${at + 1} of ${byId.size} documents`);
      });
      return workspace;
    },
    select({ corpus }, some) {
      const chosen = new Set(
        some.flatMap((path) => {
          const folder = path === '.' ? '' : path.replace(/\/?$/, '/');
          const named = corpus.file(path)?.documents ?? [corpus.document(path) ?? []].flat();
          const found = named.length > 0 ? named : corpus.documents.filter(({ id }) => id.startsWith(folder));
          if (found.length === 0) throw notOpened(path);
          return found;
        }),
      );
      return corpus.documents.filter((document) => chosen.has(document));
    },
    textsOf: ({ settings }) => ({
      parse(id) {
        const document = byId.get(id);
        return Promise.resolve(document && readInMemory(document, settings).parsed);
      },
    }),
  };
}

function notOpened(path: string): UserError {
  return new UserError(`${path} is none of the documents that were opened and could be read.`);
}
