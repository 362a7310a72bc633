import { once } from 'node:events';
import { watch } from 'chokidar';
import { baseName, paths } from './paths';
import type { Workspace } from '../workspace/workspace';

export interface Watcher {
  /** Changes from now on are seen. */
  readonly ready: Promise<unknown>;
  close(): Promise<void>;
}

/** For editors that cannot watch files. It watches only what the workspace would read, so start anew when that changes. */
export function watchWorkspace(
  workspace: Workspace,
  onChange: (path: string) => void,
  onError: (error: unknown) => void,
): Watcher {
  const matters = (path: string, isFolder: boolean): boolean =>
    workspace.projects.some(({ filter }) => filter.admits(path, isFolder)) ||
    workspace.isSetupFile(path) ||
    baseName(path) === '.gitignore';

  const folders = workspace.projects.map(({ folder }) => folder);
  const watcher = watch(folders, {
    ignoreInitial: true,
    ignorePermissionErrors: true,
    followSymlinks: false,
    ignored: (path, stats) => stats !== undefined && !matters(paths.resolve(path), stats.isDirectory()),
  });
  watcher.on('all', (_, path) => onChange(paths.resolve(path)));
  watcher.on('error', onError);
  const ready = folders.length > 0 ? once(watcher, 'ready').catch(() => undefined) : Promise.resolve();
  return { ready, close: () => watcher.close() };
}
