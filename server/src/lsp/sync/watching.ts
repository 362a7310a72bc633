import fs from 'node:fs';
import {
  DidChangeWatchedFilesNotification,
  DidRenameFilesNotification,
  FileChangeType,
  type ClientCapabilities,
  type FileEvent,
} from 'vscode-languageserver';
import { pathInside } from '../../base/paths';
import { attempt } from '../../host/disk/files';
import { ignoreFilesAbove } from '../../host/disk/git-repository';
import { PolledFiles } from '../../host/disk/polled-files';
import type { Watcher } from '../../host/disk/watcher';
import { setupCandidatesOf, type Project } from '../../host/workspace/project';
import type { Session } from '../session';
import { pathOfUri } from '../uris';

/** Has the client watch the disk if it can, and otherwise watches it here. */
export function followDisk(session: Session, capabilities: ClientCapabilities): void {
  const { connection } = session;
  connection.onDidChangeWatchedFiles(({ changes }) => session.pathsChanged(changes.flatMap(changedPath)));
  watchAboveFolders(session);
  followRenames(session, capabilities);
  if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return watchHere(session);
  // All files are watched, because deleting or renaming a folder gives just one event, for the folder.
  connection.client
    .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
    .catch(() => {
      watchHere(session);
      return session.index();
    });
}

function changedPath({ uri, type }: FileEvent): string[] {
  const path = pathOfUri(uri);
  if (path === undefined) return [];
  // Windows reports a folder as changed along with each file in it.
  return type === FileChangeType.Changed && attempt(() => fs.statSync(path).isDirectory()) ? [] : [path];
}

/**
 * Follows the editor's renames. A watcher only sees one file go and another come, and cannot tell that they are the
 * same.
 */
function followRenames(session: Session, capabilities: ClientCapabilities): void {
  const { connection } = session;
  connection.workspace.onDidRenameFiles(({ files }) => {
    for (const { oldUri, newUri } of files) {
      const [from, to] = [pathOfUri(oldUri), pathOfUri(newUri)];
      if (from === undefined || to === undefined) continue;
      session.workspace.files.noteMove({ from, to });
      session.pathsChanged([from, to]);
    }
  });
  const { dynamicRegistration, didRename } = capabilities.workspace?.fileOperations ?? {};
  if (!dynamicRegistration || !didRename) return;
  connection.client
    .register(DidRenameFilesNotification.type, { filters: [{ pattern: { glob: '**/*' } }] })
    .catch((error: unknown) => session.logFailure(error));
}

/**
 * Polls the configurations, class tables and git's ignore files that lie above the workspace, since editors report
 * changes only inside their folders.
 */
function watchAboveFolders(session: Session): void {
  const setupFiles = new PolledFiles(() => void session.reconfigure());
  const ignoreFiles = new PolledFiles(() => void session.index());
  let watched: readonly Project[] | undefined;
  const follow = (): void => {
    const { projects } = session.workspace;
    if (projects === watched) return;
    watched = projects;
    const isOutside = (path: string): boolean => projects.every(({ folder }) => pathInside(folder, path) === undefined);
    setupFiles.watchOnly(projects.flatMap(setupCandidatesOf).filter(isOutside));
    ignoreFiles.watchOnly(projects.flatMap(({ folder }) => ignoreFilesAbove(folder)));
  };
  follow();
  session.onDidChange(follow);
}

function watchHere(session: Session): void {
  // The watcher below sees only documents. Other files matter only in the folders where an address was looked up.
  session.workspace.files.watchListings((path) => session.pathsChanged([path]));
  let watcher: Watcher | undefined;
  session.beforeCrawl = async () => {
    const { watchFolders } = await import('../../host/disk/watcher');
    await watcher?.close();
    watcher = watchFolders(
      session.workspace.projects.map(({ folder }) => folder),
      (path, isFolder) => session.workspace.dependsOn(path, isFolder),
      (path) => session.pathsChanged([path]),
      (error) => session.logFailure(error),
    );
    await watcher.ready;
  };
}
