import fs from 'node:fs';
import { onTestFinished, vi } from 'vitest';

const fold = (name: string) => name.toLowerCase().normalize();

/** Until the test ends, the disk under a folder finds a name in any letter case and Unicode form, as on macOS. */
export function makeDiskLenient(top: string) {
  const { readdirSync, statSync } = fs;
  const listed = (folder: string, name: string) => {
    const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
    return (isFolder && readdirSync(folder).find((entry) => fold(entry) === fold(name))) || name;
  };
  const onDisk = (path: unknown) => {
    if (typeof path !== 'string' || !path.startsWith(`${top}/`)) return path;
    const names = path.slice(top.length + 1).split('/');
    return names.reduce((folder, name) => `${folder}/${listed(folder, name)}`, top);
  };
  const calls = fs as unknown as Record<string, (...args: unknown[]) => unknown>;
  for (const name of ['existsSync', 'statSync', 'lstatSync', 'openSync', 'readdirSync', 'readFileSync']) {
    const call = calls[name];
    const spy = vi.spyOn(calls, name).mockImplementation((path, ...rest) => call(onDisk(path), ...rest));
    onTestFinished(() => spy.mockRestore());
  }
}
