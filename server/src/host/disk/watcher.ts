import { once } from 'node:events';
import { watch } from 'chokidar';
import { paths } from './paths';

export interface Watcher {
  /** Resolves once the watcher sees changes. */
  readonly ready: Promise<unknown>;
  close(): Promise<void>;
}

/** Watches for editors that cannot. It asks `matters` once for each path, so start a new one when the answers change. */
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
