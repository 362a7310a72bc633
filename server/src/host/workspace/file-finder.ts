/** Finds the files of a workspace's folders that are to be read. */
import { withoutLanguageSuffix } from '../../base/languages';
import { lastNameOf, pathInside } from '../../base/paths';
import { TimeSlice } from '../../base/time-slice';
import type { FileName } from '../../index/corpus/document';
import type { ConfiguredTranslations } from '../../lint/translation/configured-editions';
import { formatOfName, optionalFormatOf } from '../../syntax/formats';
import type { Format } from '../../syntax/formats/format';
import { crawl, Links, type Crawled } from '../disk/crawl';
import type { FileFilter } from '../disk/file-filter';
import { isBelowRepositoryRoot } from '../disk/git-repository';
import type { FileToRead } from '../reading/read-file';
import { formatsForCommand, formatsForEditor } from './format-choice';
import { OptionalFiles } from './optional-files';
import type { Project } from './project';

export type WorkspaceFile = FileName & FileToRead;

export interface FinderOptions {
  readonly idOf: (path: string) => string;
  readonly interactive: boolean;
  /** Whether the rules will run, and so need the files that are paired by language. */
  readonly content?: boolean;
  /** The optional formats to read, in place of those that the configuration names. */
  readonly read?: readonly Format[];
  /** Files whose formats are to be read too, such as the file that similar ones are sought for. */
  readonly examples?: readonly string[];
}

export class Found {
  /** The files that were found, by id. */
  readonly files = new Map<string, WorkspaceFile>();
  /** The reason why a file among `files` is not to be read, by its id. */
  readonly refusals = new Map<string, string>();

  add(file: WorkspaceFile | undefined): void {
    const earlier = file && this.files.get(file.id);
    if (file && (!earlier || (earlier.paired && !file.paired))) this.files.set(file.id, file);
  }
}

export class FileFinder {
  /** The optional files of each folder, from its last whole crawl on. */
  readonly optional = new Map<string, OptionalFiles>();

  constructor(private readonly options: () => FinderOptions) {}

  /** Crawls a whole folder, and decides which optional formats are read in it. */
  async findAll(project: Project, found: Found): Promise<void> {
    const { folder, filter, config } = project;
    const { interactive, content, read = config.read, examples = [] } = this.options();
    let crawled = await crawlFrom(folder, filter);
    // A user who names a folder on the command line wants its documents, even if git ignores all of them.
    if (crawled.files.length === 0 && !interactive && isBelowRepositoryRoot(folder)) {
      const all = await crawlFrom(folder, filter.withoutGitIgnore());
      if (all.files.length > 0 || crawled.optional.length === 0) crawled = all;
    }
    const optional = new OptionalFiles(folder);
    optional.replace([], crawled.optional);
    const census = optional.census(crawled.files.length, crawled.passedOver);
    const isOpen = read === undefined && filter.includedFormats.length === 0;
    const guessed = isOpen ? (interactive ? formatsForEditor : formatsForCommand)(census) : [];
    optional.included = filter.includedFormats;
    optional.formats = [...(read ?? guessed), ...examples.flatMap((path) => optionalFormatOf(path) ?? [])];
    optional.overlooked = isOpen ? formatsForEditor(census).filter((format) => !optional.formats.includes(format)) : [];
    if (content) optional.pair(crawled.files, translationsOf(project));
    if (!interactive && crawled.files.length + optional.included.length + optional.formats.length === 0)
      optional.countPairedAsDocuments();
    this.optional.set(folder, optional);
    await this.addAll(crawled, project, found);
  }

  /** Crawls what lies under a path in a folder, and gives the optional files there. */
  async findUnder(start: string, project: Project, found: Found): Promise<string[]> {
    const from = pathInside(start, project.folder) === undefined ? start : project.folder;
    const crawled = await crawlFrom(from, project.filter);
    await this.addAll(crawled, project, found);
    return crawled.optional;
  }

  /**
   * Notes the optional files that now lie at or under some changed paths. It returns the files that have gained or lost
   * a counterpart in another language.
   */
  followOptional(
    project: Project,
    changed: readonly string[],
    now: readonly string[],
    documents: () => string[],
  ): string[] {
    const optional = this.optional.get(project.folder);
    return optional?.replace(changed, now) && this.options().content
      ? optional.pair(documents(), translationsOf(project))
      : [];
  }

  /** The workspace's record for a path, if a crawl of the folder would reach that file and have it read. */
  fileAt(path: string, project: Project): WorkspaceFile | undefined {
    const { filter } = project;
    return filter.admits(path, false) && new Links(filter).admits(path, false)
      ? this.describe(path, project)
      : undefined;
  }

  private async addAll({ files, optional, failures }: Crawled, project: Project, found: Found): Promise<void> {
    const { idOf } = this.options();
    for (const [path, cause] of failures) {
      found.refusals.set(idOf(path), `the folder cannot be listed: ${cause}`);
      found.add({ id: idOf(path), path, folder: project.folder });
    }
    await new TimeSlice().each(files.concat(optional), (path) => found.add(this.describe(path, project)));
  }

  private describe(path: string, { folder, filter }: Project): WorkspaceFile | undefined {
    const { idOf } = this.options();
    if (!filter.isOptional(path)) return { id: idOf(path), path, folder, format: filter.mappedFormat(path) };
    const standing = this.optional.get(folder)?.standingOf(path) ?? 'unread';
    if (standing === 'unread') return undefined;
    const file = { id: idOf(path), path, folder, format: formatOfName(withoutLanguageSuffix(lastNameOf(path))) };
    return standing === 'paired' ? { ...file, guest: true, paired: true } : file;
  }
}

async function crawlFrom(start: string, filter: FileFilter): Promise<Crawled> {
  return filter.admits(start, true)
    ? crawl(start, filter)
    : { files: [], optional: [], passedOver: new Map(), failures: new Map() };
}

function translationsOf({ base, config: { translations } }: Project): ConfiguredTranslations[] {
  return translations ? [{ base, ...translations }] : [];
}
