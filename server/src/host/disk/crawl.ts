import fs from 'node:fs';
import { extensionOf, pathInside } from '../../base/paths';
import { TimeSlice } from '../../base/time-slice';
import type { FileFilter } from './file-filter';
import { attempt, causeOf, isMissing } from './files';
import { childPath, paths } from './paths';

export interface Crawled {
  readonly files: string[];
  /** The files in formats such as Markdown and JSON, which are read only if the workspace decides so. */
  readonly optional: string[];
  /** How many other files have each extension. */
  readonly passedOver: Map<string, number>;
  /** Folders that could not be listed, with the cause. */
  readonly failures: Map<string, string>;
}

/** The files under `start` that the filter admits, in an order that depends on their names alone. */
export async function crawl(start: string, filter: FileFilter): Promise<Crawled> {
  const crawled: Crawled = { files: [], optional: [], passedOver: new Map(), failures: new Map() };
  const links = new Links(filter);
  const slice = new TimeSlice();
  const pending = start === filter.top || links.admits(start, true) ? [start] : [];
  for (let next; (next = pending.pop()) !== undefined;) {
    const folder = next;
    if (slice.isOver()) await slice.next();
    const admits = filter.within(folder);
    await slice.each(entriesOf(folder, crawled), (entry) => {
      const path = childPath(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      const isFolder = isLink ? (attempt(() => fs.statSync(path).isDirectory()) ?? false) : entry.isDirectory();
      if (admits(path, entry.name, isFolder) && (!isLink || links.admits(path, isFolder))) {
        (isFolder ? pending : filter.isOptional(path, entry.name) ? crawled.optional : crawled.files).push(path);
      } else if (!isFolder) {
        const extension = extensionOf(entry.name);
        crawled.passedOver.set(extension, (crawled.passedOver.get(extension) ?? 0) + 1);
      }
    });
  }
  return crawled;
}

function entriesOf(folder: string, { failures }: Crawled): fs.Dirent[] {
  try {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    if (!isMissing(error)) failures.set(folder, causeOf(error));
    return [];
  }
}

/** Follows a link only to what the crawl would not find anyway, so that no file comes twice and cycles end. */
export class Links {
  private readonly realTop: string;
  private readonly followed: string[] = [];

  constructor(private readonly filter: FileFilter) {
    this.realTop = withLinksFollowed(filter.top) ?? filter.top;
  }

  /** Whether the crawl should take a path. It takes any that is no link, and a broken link, so that reading reports it. */
  admits(path: string, isFolder: boolean): boolean {
    const target = withLinksFollowed(path);
    if (target === undefined) return true;
    const inside = pathInside(this.realTop, target);
    if (inside !== undefined) {
      const ownPath = childPath(this.filter.top, inside);
      if (ownPath === path) return true;
      const isAlike = isFolder || this.filter.isOptional(path) || !this.filter.isOptional(ownPath);
      if (isAlike && this.filter.admits(ownPath, isFolder)) return false;
    }
    if (this.followed.some((seen) => holds(seen, target))) return false;
    if (!isFolder) return true;
    if (holds(target, this.realTop) || this.followed.some((seen) => holds(target, seen))) return false;
    this.followed.push(target);
    return true;
  }
}

function holds(folder: string, path: string): boolean {
  return folder === path || pathInside(folder, path) !== undefined;
}

/** Unlike the system's own call, this follows links and nothing else: a drive that is mapped to a share keeps its letter. */
function withLinksFollowed(path: string): string | undefined {
  return attempt(() => paths.resolve(fs.realpathSync(path)));
}
