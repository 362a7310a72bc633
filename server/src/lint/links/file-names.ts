/** Indexes the files of an opened folder by name, in order to find the file that a dead address was meant to name. */
import { addToGroup, groupBy } from '../../base/groups';
import { lastNameOf, parentOf } from '../../base/paths';
import type { FileName } from '../../index/corpus/document';
import { loosePageNameOf } from '../../syntax/addresses/loose-names';
import type { FileSystem } from './file-system';
import { openedFolderOf } from './provenance';
import { plainNameOf } from './similar-names';

/**
 * The listing runs on the editor's thread, so it stops after this many files and folders. It goes level by level, so
 * only the deepest files of a larger folder are left out. The value is an estimate.
 */
const MOST_ENTRIES = 30_000;
const SKIPPED_FOLDER = /^\.|^node_modules$/;

const latest = new WeakMap<FileSystem, { version: number; byFolder: Map<string, FileNames> }>();

/** Returns the index of names for the opened folder that a file lies in. */
export function fileNamesAround(files: FileSystem, file: FileName): FileNames {
  let known = latest.get(files);
  if (known?.version !== files.version) latest.set(files, (known = { version: files.version, byFolder: new Map() }));
  const top = openedFolderOf(file);
  let names = known.byFolder.get(top);
  if (!names) known.byFolder.set(top, (names = new FileNames(files, top)));
  return names;
}

export class FileNames {
  readonly paths: string[] = [];
  private readonly byStem = new Map<string, string[]>();
  private byPageName?: Map<string, string[]>;

  constructor(
    private readonly files: FileSystem,
    top: string,
  ) {
    const pending = [top];
    for (const folder of pending) {
      if (this.paths.length + pending.length > MOST_ENTRIES) break;
      for (const [name, type] of [...(files.list(folder) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1))) {
        const path = `${folder}/${name}`;
        if (type === 'file') this.add(path);
        else if (!SKIPPED_FOLDER.test(name) && !files.isIgnored(path)) pending.push(path);
      }
    }
  }

  /**
   * Returns the files whose name equals this one's apart from extension, letter case and separators. Files that git
   * ignores are left out.
   */
  withStemOf(path: string): string[] {
    return (this.byStem.get(stemOf(path)) ?? []).filter((other) => !this.files.isIgnored(other));
  }

  /**
   * Returns the files that a site generator may publish under this name, such as `01-guide.md` or `guide/index.md` for
   * `guide`.
   */
  withPageNameOf(path: string): readonly string[] {
    this.byPageName ??= groupBy(this.paths, (one) =>
      loosePageNameOf(one.replace(/\/_?(?:index|readme)\.[\w.-]+$/i, '')),
    );
    return this.byPageName.get(loosePageNameOf(path)) ?? [];
  }

  private add(path: string): void {
    this.paths.push(path);
    if (!lastNameOf(path).startsWith('.')) addToGroup(this.byStem, stemOf(path), path);
  }
}

/**
 * Returns a file's name without extension, letter case and separators. For an index page, it uses the name of the
 * folder.
 */
export function stemOf(path: string): string {
  const name = /\/index\.x?html?$/i.test(path)
    ? lastNameOf(parentOf(path))
    : lastNameOf(path).replace(/(?:\.min)?\.\w+$/i, '');
  return plainNameOf(name);
}
