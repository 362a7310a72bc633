/**
 * Tracks the files that are read only on some condition: those of optional formats, and translations that `stale` may
 * need.
 */
import { withoutLanguageSuffix } from '../../base/languages';
import { isAtOrUnder, lastNameOf, pathInside } from '../../base/paths';
import { CONFIG_FILE } from '../../index/config/config';
import type { ConfiguredTranslations } from '../../lint/translation/configured-editions';
import { pathsPairedByLanguage } from '../../lint/translation/paired-paths';
import { optionalFormatOf } from '../../syntax/formats';
import type { Format } from '../../syntax/formats/format';
import { isToolFile, type Census } from './format-choice';

/** A `paired` file is read for `stale` alone. It is no document: nothing counts it, lists it or learns from it. */
export type Standing = 'document' | 'paired' | 'unread';

const PICTURES = new Set('png jpg jpeg gif webp avif ico svg pdf mp4 webm woff woff2 ttf'.split(' '));

/** The optional files of one folder of the workspace. */
export class OptionalFiles {
  readonly paths = new Set<string>();
  /** The formats whose files are documents, except for the settings of tools. */
  formats: readonly Format[] = [];
  /**
   * The formats whose extensions the configuration's `include` spells out. All their files are documents, even the
   * settings of tools.
   */
  included: readonly Format[] = [];
  /** The formats that are not read, although the folder mostly holds them. */
  overlooked: readonly Format[] = [];
  private paired: ReadonlySet<string> = new Set();
  /** Whether the paired files count as documents, which they do where there is no other document. */
  private arePairedAlone = false;

  constructor(private readonly folder: string) {}

  standingOf(path: string): Standing {
    if (this.isOfReadFormat(path)) return 'document';
    return this.paired.has(path) ? (this.arePairedAlone ? 'document' : 'paired') : 'unread';
  }

  isOfReadFormat(path: string, format = optionalFormatOf(lastNameOf(path))): boolean {
    if (!format || lastNameOf(path) === CONFIG_FILE) return false;
    return this.included.includes(format) || (this.formats.includes(format) && !this.belongsToTool(path));
  }

  /** How many files of each format there are, without those of tools. */
  counts(): Map<Format, number> {
    const counts = new Map<Format, number>();
    for (const path of this.paths) {
      const format = optionalFormatOf(lastNameOf(path));
      if (format && !this.belongsToTool(path)) counts.set(format, (counts.get(format) ?? 0) + 1);
    }
    return counts;
  }

  /** Counts what the folder holds. `extensions` counts the files that the crawl passed over. */
  census(documents: number, extensions: ReadonlyMap<string, number>): Census {
    const isRival = (extension: string): boolean => !PICTURES.has(extension) && !optionalFormatOf(`.${extension}`);
    const rivals = [...extensions].reduce(
      (most, [extension, count]) => (isRival(extension) ? Math.max(most, count) : most),
      0,
    );
    return { documents, optional: this.counts(), rivals };
  }

  /** Finds the files that are paired by language, and returns those that have become or ceased to be so. */
  pair(documents: readonly string[], configured: readonly ConfiguredTranslations[]): string[] {
    const unread = [...this.paths].filter((path) => !this.isOfReadFormat(path) && !this.belongsToTool(path));
    // The documents are needed only if a file is named like `page.html.fr`, since no other can have its source among
    // them.
    const hasSuffixes = unread.some((path) => withoutLanguageSuffix(path) !== path);
    const all =
      unread.length > 0
        ? pathsPairedByLanguage(hasSuffixes ? [...unread, ...documents] : unread, configured)
        : undefined;
    const before = this.paired;
    this.paired = new Set(unread.filter((path) => all?.has(path)));
    return unread.filter((path) => before.has(path) !== this.paired.has(path));
  }

  countPairedAsDocuments(): void {
    this.arePairedAlone = true;
  }

  /** Adds `now`, drops all else at or under the `changed` paths, and tells whether any file has come or gone. */
  replace(changed: readonly string[], now: readonly string[]): boolean {
    const [tops, kept, size] = [new Set(changed), new Set(now), this.paths.size];
    for (const path of now) this.paths.add(path);
    const hasGrown = this.paths.size > size;
    const mayBeFolder = changed.some((path) => !this.paths.has(path));
    const gone = [...(mayBeFolder ? this.paths : tops)].filter((path) => !kept.has(path) && isAtOrUnder(path, tops));
    return gone.filter((path) => this.paths.delete(path)).length > 0 || hasGrown;
  }

  private belongsToTool(path: string): boolean {
    return isToolFile(pathInside(this.folder, path) ?? lastNameOf(path));
  }
}
