/** The files of an opened folder by their names, to find the one that was meant. */
import { addToGroup, groupBy } from '../../base/groups';
import { lastNameOf, parentOf } from '../../base/paths';
import type { FileName } from '../../index/corpus/document';
import { loosePageNameOf } from '../../syntax/addresses/loose-names';
import type { FileSystem } from './file-system';
import { openedFolderOf } from './provenance';
import { plainNameOf } from './similar-names';

/** Listing more would hold up the editor. It goes level by level, so a larger folder gives its top. */
const MOST_ENTRIES = 30_000;
const SKIPPED_FOLDER = /^\.|^node_modules$/;

const latest = new WeakMap<FileSystem, { version: number; byFolder: Map<string, FileNames> }>();

/** Those of the opened folder that a file lies in. */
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

  /** The files whose name is like this one's but for its extension, letter case and separators. Git ignores none. */
  withStemOf(path: string): string[] {
    return (this.byStem.get(stemOf(path)) ?? []).filter((other) => !this.files.isIgnored(other));
  }

  /** The same for the pages that a generator may publish under this name. */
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

/** What a name says of its file. An index page goes by the name of its folder. */
export function stemOf(path: string): string {
  const name = /\/index\.x?html?$/i.test(path)
    ? lastNameOf(parentOf(path))
    : lastNameOf(path).replace(/(?:\.min)?\.\w+$/i, '');
  return plainNameOf(name);
}
