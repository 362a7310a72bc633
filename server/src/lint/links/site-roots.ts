/** Works out which folder is served as `/`, so that addresses with a leading slash can be resolved. */
import { foldersUpTo, parentOf, pathInside } from '../../base/paths';
import { Corpus } from '../../index/corpus/corpus';
import type { FileName } from '../../index/corpus/document';
import { parseLocalAddress } from '../../syntax/addresses/local-addresses';
import type { FileSystem } from './file-system';
import { indexPageOf, lookUp } from './look-up';
import { openedFolderOf } from './provenance';

export interface SiteRoot {
  readonly folder: string;
  /** Whether the configuration names it, or most addresses with a leading slash lead somewhere from it. */
  readonly isSure: boolean;
}

/** Build tools copy the contents of these folders to the site's root. */
const COPIED_TO_ROOT = ['public', 'static'];

export class SiteRoots {
  private readonly byFolder = new Map<string, SiteRoot>();
  private readonly tallies = new Map<string, { found: number; all: number }>();
  private fromRoot?: { readonly path: string; readonly addresses: readonly string[] }[];

  constructor(
    private readonly corpus: Corpus,
    private readonly files: FileSystem,
  ) {}

  of(file: FileName): SiteRoot {
    const folder = parentOf(file.path);
    let root = this.byFolder.get(folder);
    if (!root) this.byFolder.set(folder, (root = this.configuredFor(file) ?? this.guessFor(file)));
    return root;
  }

  /** Every folder from which a page's addresses with a leading slash may be served, the likeliest first. */
  possibleFor(file: FileName): string[] {
    const configured = this.configuredFor(file);
    const folders = configured ? [configured.folder] : [this.of(file).folder, ...this.foldersAbove(file)];
    const copied = (folder: string): string[] =>
      COPIED_TO_ROOT.flatMap((name) => (this.files.list(folder)?.get(name) === 'folder' ? `${folder}/${name}` : []));
    return [...new Set([...folders, ...folders.flatMap(copied)])];
  }

  /** Returns a page's folder, followed by each folder above it in its repository. */
  foldersAbove(file: FileName): string[] {
    return foldersUpTo(parentOf(file.path), this.files.repositoryOf(openedFolderOf(file)));
  }

  private configuredFor({ path }: FileName): SiteRoot | undefined {
    const holding = this.files.siteRoots.filter((root) => pathInside(root, path) !== undefined);
    const folder = holding.sort((a, b) => a.length - b.length).at(-1);
    return folder === undefined ? undefined : { folder, isSure: true };
  }

  /**
   * Guesses the folder from which the most addresses with a leading slash work. If none works from any, it takes the
   * outermost folder with an index page.
   */
  private guessFor(file: FileName): SiteRoot {
    const folders = this.foldersAbove(file);
    const best = folders.reduce((a, b) => (this.tallyOf(b).found > this.tallyOf(a).found ? b : a));
    const { found, all } = this.tallyOf(best);
    if (found > 0) return { folder: best, isSure: 2 * found >= all };
    const folder = folders.findLast((one) => indexPageOf(this.files, one)) ?? openedFolderOf(file);
    return { folder, isSure: false };
  }

  /** Counts the distinct addresses with a leading slash in the pages under a folder. */
  private tallyOf(folder: string): { found: number; all: number } {
    let tally = this.tallies.get(folder);
    if (tally) return tally;
    const { links, documents } = this.corpus;
    this.fromRoot ??= documents
      .filter((document) => links.hasAddresses(document))
      .map((document) => ({
        path: document.file.path,
        addresses: links.of(document).addresses.filter(namesFileFromRoot),
      }));
    const inside = this.fromRoot.filter(({ path }) => pathInside(folder, path) !== undefined);
    const addresses = [...new Set(inside.flatMap(({ addresses }) => addresses))];
    const parsed = addresses.flatMap((address) => parseLocalAddress(address) ?? []);
    const found = parsed.filter(({ names }) => lookUp(this.files, folder, names).state === 'found');
    this.tallies.set(folder, (tally = { found: found.length, all: parsed.length }));
    return tally;
  }
}

/** Whether an address helps to find the root. `/` and `/index.html` do not, since they work from too many folders. */
function namesFileFromRoot(address: string): boolean {
  return address.startsWith('/') && !/^\/(?:index\.html?)?(?:#|$)/.test(address);
}
