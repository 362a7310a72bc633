import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { applyStatedFamilies } from '../../analysis/similarity/family-classes';
import { comparablePath, isAtOrUnder, lastNameOf, pathInside } from '../../base/paths';
import type { Progress } from '../../base/progress';
import { TimeSlice } from '../../base/time-slice';
import { CONFIG_FILE, DEFAULT_CONFIG, DEFAULT_LIMITS, type Config, type Limits } from '../../index/config/config';
import { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, FileName } from '../../index/corpus/document';
import { optionalFormatOf } from '../../syntax/formats/detect';
import { SYNTAXES } from '../../syntax/formats/syntaxes';
import type { View } from '../../syntax/trees/view';
import { DiskFiles } from '../disk/disk-files';
import { attempt } from '../disk/files';
import { IGNORES_CASE, paths } from '../disk/paths';
import { DiskSpellings } from '../disk/spellings';
import { batchWorkerOf } from '../jobs/batch-worker';
import { readInBulk, type BatchWorker, type BulkOptions } from '../reading/bulk-reader';
import type { FileRead, FileToRead, ReadSettings } from '../reading/read-file';
import { FileFinder, Found, type FinderOptions, type WorkspaceFile } from './file-finder';
import { loadProject, selectorsOf, siteRootsOf, statedClassesOf, type Project, type ProjectOptions } from './project';

export interface WorkspaceOptions extends ProjectOptions, BulkOptions, FinderOptions {
  /** The folders to index. Each has its own root for classes, and a file that lies in several belongs to the first. */
  readonly folders: readonly string[];
  /** Files that are read regardless of the configuration and `.gitignore`. */
  readonly namedFiles?: readonly string[];
  /** A view that overrides the configuration's. */
  readonly view?: Partial<View>;
  /** The limits that apply where the configuration sets none. */
  readonly limits?: Partial<Limits>;
  /** Whether to keep the patterns of attributes and, with `content`, the places that `drift` needs. */
  readonly attributes: boolean;
  /** Whether to keep hashes of links and text, which the rules need. */
  readonly content?: boolean;
  /** Whether to keep the words of the text, for classification. The cache is then not used. */
  readonly words?: boolean;
}

export type { WorkspaceFile };

export interface RefreshOptions {
  readonly signal?: AbortSignal;
  readonly progress?: Progress;
}

/** Keeps a corpus in step with folders on disk. Run one `index` or `refresh` at a time. */
export class Workspace {
  corpus!: Corpus;
  /** The projects of the folders in their order, and then those of the named files. */
  projects: readonly Project[] = [];
  settings!: ReadSettings;
  /** Ids of files whose content comes from an editor, so that the disk must not overwrite or remove it. */
  readonly held = new Set<string>();
  /** All files that addresses may lead to, whether or not they are documents. */
  readonly files = new DiskFiles();

  readonly finder = new FileFinder(() => this.options);

  private maxFiles = 0;
  private readonly spellings = new DiskSpellings();

  /** Only `configure` changes the options. */
  constructor(public options: WorkspaceOptions) {
    this.configure();
  }

  /**
   * Reads the configurations and class tables again, and returns whether `index` must run. If the settings for reading
   * a file have changed, the corpus is replaced by an empty one.
   */
  configure(changes: Partial<WorkspaceOptions> = {}): boolean {
    const before = { corpus: this.corpus, scope: this.scope() };
    const options = (this.options = { ...this.options, ...changes });
    const folders = new Set([...options.folders, ...(options.namedFiles ?? []).map(paths.parent)]);
    this.projects = [...folders].map((folder) => loadProject(folder, options));

    // There is one DAG, and so one view, which comes from the first configuration that exists.
    const config = this.projects.find((project) => project.config !== DEFAULT_CONFIG)?.config ?? DEFAULT_CONFIG;
    const view = {
      order: options.view?.order ?? config.view.order,
      labels: options.view?.labels ?? config.view.labels,
    };
    const { maxFiles, maxFileSizeMB, maxDepth } = { ...DEFAULT_LIMITS, ...options.limits, ...config.limits };
    const { content, words } = options;
    const attributes = options.attributes || this.takesFamilies;
    const settings = {
      ...view,
      attributes,
      content,
      words,
      selectors: selectorsOf(this.projects),
      maxFileSizeMB,
      maxDepth,
    };
    if (!isDeepStrictEqual(settings, this.settings)) {
      this.corpus = new Corpus(view, options.interactive ? { openFiles: this.held } : undefined);
      // An editor keeps the lookups from the start, so that filling them never causes one long pause.
      if (options.interactive) this.corpus.keepLookups();
    }
    this.settings = settings;
    this.maxFiles = maxFiles;
    this.files.configure(this.folders, this.projects.flatMap(siteRootsOf));
    this.corpus.stateClasses({ ...statedClassesOf(this.projects), ignoreCase: IGNORES_CASE });
    return this.corpus !== before.corpus || !isDeepStrictEqual(this.scope(), before.scope);
  }

  /** The opened folders, and those of the named files. Documents may be rewritten only in these. */
  get folders(): string[] {
    return this.projects.map(({ folder }) => folder);
  }

  isSetupFile(path: string): boolean {
    const key = comparablePath(path, IGNORES_CASE);
    const isUsualName = [CONFIG_FILE, DEFAULT_CONFIG.classTable].includes(lastNameOf(key));
    return isUsualName || this.projects.some(({ classTable }) => comparablePath(classTable, IGNORES_CASE) === key);
  }

  /** Whether a change to this file or folder can change the corpus. */
  dependsOn(path: string, isFolder: boolean): boolean {
    const isRead = this.projects.some(({ filter }) => filter.admits(path, isFolder));
    return isRead || this.isSetupFile(path) || lastNameOf(path) === '.gitignore';
  }

  /** Whether documents may lie under this path. */
  covers(path: string): boolean {
    return this.folderProjects().some(({ folder, filter }) => pathInside(path, folder) ?? filter.admits(path, true));
  }

  /** The id of a file, which is the same for every spelling that the disk accepts for it. */
  idOf(path: string): string {
    return this.options.idOf(this.respelt(path));
  }

  projectOf({ path, folder }: Pick<FileName, 'path' | 'folder'>): Project | undefined {
    return this.projects.find((project) => project.folder === (folder ?? paths.parent(path)));
  }

  configOf(file: FileName): Config {
    return this.projectOf(file)?.config ?? DEFAULT_CONFIG;
  }

  /** The workspace's record for a path, if a crawl would reach that file. */
  fileAt(given: string): WorkspaceFile | undefined {
    const path = this.respelt(given);
    const project = this.folderProjects().find(({ filter }) => filter.admits(path, false));
    return project && this.finder.fileAt(path, project);
  }

  /**
   * Whether a file from outside the workspace is read when it is opened. A file of an optional format is read only if
   * the workspace reads that format.
   */
  welcomes({ path, format = optionalFormatOf(lastNameOf(path)) }: FileToRead): boolean {
    if (!format || !SYNTAXES[format].isOptional) return true;
    return [...this.finder.optional.values()].some((optional) => optional.isOfReadFormat(path, format));
  }

  /** Brings the whole corpus up to date. */
  async index(options: RefreshOptions = {}): Promise<void> {
    this.spellings.forget();
    this.files.forget();
    const found = new Found();
    for (const folder of this.finder.optional.keys())
      if (!this.options.folders.includes(folder)) this.finder.optional.delete(folder);
    for (const project of this.folderProjects()) await this.finder.findAll(project, found);
    for (const path of this.options.namedFiles ?? []) {
      const format = this.projectOf({ path })?.filter.mappedFormat(path);
      const id = this.idOf(path);
      const crawled = found.files.get(id);
      found.files.set(id, { id, path, format, ...(!crawled?.paired && crawled), named: true });
    }
    await this.update(found, this.corpus.files, { ...this.options, ...options });
    // An editor finds the families on a worker instead.
    if (this.takesFamilies && !this.options.interactive && !options.signal?.aborted) applyStatedFamilies(this.corpus);
  }

  /** Brings up to date what lies at or under each path, whether it was created, changed or deleted. */
  async refresh(changed: readonly string[], options: RefreshOptions = {}): Promise<void> {
    this.spellings.forget();
    this.files.refresh(changed);
    const found = new Found();
    const known = new Set<CorpusFile>();
    const unknown = new Set<string>();
    const goneOrFolders: string[] = [];
    const optional = new Map(this.folderProjects().map((project) => [project, [] as string[]]));
    const slice = new TimeSlice();
    for (const given of changed) {
      const path = this.respelt(given);
      for (const spelling of new Set([given, path])) {
        const file = this.corpus.file(this.options.idOf(spelling));
        if (file) known.add(file);
        else if (this.covers(spelling)) unknown.add(spelling);
      }
      const stats = attempt(() => fs.statSync(path));
      if (!stats?.isFile()) goneOrFolders.push(path);
      if (!stats?.isDirectory()) found.add(this.fileAt(path));
      for (const [project, paths] of optional) {
        const { filter } = project;
        if (stats?.isDirectory())
          for (const inner of await this.finder.findUnder(path, project, found)) paths.push(inner);
        else if (stats && filter.isOptional(path) && filter.admits(path, false)) paths.push(path);
      }
      if (slice.isOver()) await slice.next();
    }
    // A file that is added or removed may give other files a counterpart in another language, or take it away.
    const documents = (): string[] => this.corpus.files.flatMap(({ path, guest }) => (guest ? [] : path));
    for (const [project, paths] of optional) {
      await slice.each(this.finder.followOptional(project, goneOrFolders, paths, documents), (path) => {
        const [file, now] = [this.corpus.file(this.options.idOf(path)), this.fileAt(path)];
        if (file) known.add(file);
        found.add(now);
      });
    }
    // An unknown path may be a folder, or another spelling of what has been renamed or deleted.
    const folded = new Set([...unknown].map((path) => comparablePath(path, true)));
    await slice.each(unknown.size > 0 ? this.corpus.files : [], (file) => {
      if (!isAtOrUnder(comparablePath(file.path, true), folded)) return;
      if (isAtOrUnder(file.path, unknown) || !this.isOnDiskAs(file.path)) known.add(file);
    });
    await this.update(found, [...known], { ...this.options, ...options, cacheFolder: undefined });
  }

  private get takesFamilies(): boolean {
    return this.projects.some(({ classesFrom }) => classesFrom === 'family');
  }

  /** Spells a path as a crawl would. */
  private respelt(path: string): string {
    return this.spellings.inFolders(this.options.folders, path);
  }

  private isOnDiskAs(path: string): boolean {
    return fs.existsSync(path) && this.respelt(path) === path;
  }

  private folderProjects(): Project[] {
    return this.projects.filter(({ folder }) => this.options.folders.includes(folder));
  }

  /** All that decides which files are read. */
  private scope(): unknown {
    const rules = this.projects.map(({ base, config }) => [
      base,
      config.include,
      config.exclude,
      config.formats,
      config.read,
      config.translations,
    ]);
    return [this.maxFiles, rules];
  }

  /** Reads the files that were `found`, and removes those among `known` that were not. */
  private async update(
    found: Found,
    known: readonly CorpusFile[],
    options: BulkOptions & RefreshOptions,
  ): Promise<void> {
    const { corpus, held } = this;
    const slice = new TimeSlice();
    await slice.each(known, (file) => {
      if (found.files.get(file.id)?.path !== file.path && !held.has(file.id)) corpus.removeFile(file.id);
    });

    const elsewhere = corpus.fileCount - new Set(known.filter(({ id }) => corpus.file(id))).size;
    const tooMany = `the workspace has more files than the limit of ${this.maxFiles} (limits.maxFiles)`;
    const toRead: WorkspaceFile[] = [];
    await slice.each([...found.files.values()], (file) => {
      const reason = found.refusals.get(file.id) ?? (elsewhere + toRead.length < this.maxFiles ? undefined : tooMany);
      if (reason) this.accept(corpus, file, { content: { reason } });
      else toRead.push(file);
    });

    let done = 0;
    const startWorker = (): BatchWorker => batchWorkerOf(options);
    await readInBulk(toRead, this.settings, { ...options, startWorker }, (file, read) => {
      this.accept(corpus, file, read);
      options.progress?.(++done / toRead.length, `${done} of ${toRead.length} files`);
    });
  }

  private accept(corpus: Corpus, file: WorkspaceFile, { stamp, content }: FileRead): void {
    // An open file has been saved, so a class that was typed in it is now meant.
    if (this.held.has(file.id)) return corpus.reclassify(corpus.file(file.id)?.documents ?? []);
    if (!content) return corpus.removeFile(file.id);
    const { id, path, folder, guest, paired } = file;
    const earlier = corpus.file(id);
    if (stamp && stamp === earlier?.stamp && folder === earlier.folder && paired === earlier.paired) return;
    corpus.setFile({ id, path, folder, guest, paired, stamp }, content);
  }
}
