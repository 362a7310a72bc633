import { once } from 'node:events';
import { watch } from 'chokidar';
import { paths } from './paths';

export interface Watcher {
  /** Changes from now on are seen. */
  readonly ready: Promise<unknown>;
  close(): Promise<void>;
}

/** For editors that cannot watch files. It watches only the paths that matter, so start anew when that changes. */
export function watchFolders(
  folders: string[],
  matters: (path: string, isFolder: boolean) => boolean,
  onChange: (path: string) => void,
  onError: (error: unknown) => void,
): Watcher {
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
