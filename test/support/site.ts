import fs from 'node:fs';
import path from 'node:path';
import { DEFAULT_CONFIG, DEFAULT_LIMITS } from '../../server/src/index/config/config';
import { Corpus } from '../../server/src/index/corpus/corpus';
import { digestOf } from '../../server/src/index/corpus/digest';
import type { EarlierVersion } from '../../server/src/lint/blocks/unfinished/unfinished-edits';
import type { Original } from '../../server/src/lint/translation/rewording/source-changes';
import { findingsIn, type CheckContext, type Finding } from '../../server/src/lint/rules/check';
import { analyseClasses, CLASS_JOBS, NO_CLASS_ANALYSIS } from '../../server/src/lint/rules/class-analysis';
import type { ParsedFile } from '../../server/src/index/outlines/outline';
import { decode, formatOfName, readText } from '../../server/src/syntax/formats';
import type { ConfiguredTranslations } from '../../server/src/lint/translation/configured-editions';
import { lineStartsOf } from '../../server/src/syntax/trees/positions';
import type { LocatedTree } from '../../server/src/syntax/trees/tree';
import { DEFAULT_VIEW, type View } from '../../server/src/syntax/trees/view';
import { MemoryFiles } from './memory-files';
import { guidesAndProducts } from './samples/pages';

const FILES_KEPT = 64;

/** A workspace in memory, whose files can be edited and whose findings can be asked for. */
export class Site {
  readonly corpus: Corpus;
  translations: ConfiguredTranslations[] = [];
  readonly texts = new Map<string, string>();
  /** The files that do not exist. All others do, so that a test need not make each that it links to. */
  readonly absent = new Set<string>();
  /** Of the files that are not in UTF-8. */
  readonly encodings = new Map<string, string>();
  readonly files = new MemoryFiles(
    (path) => ![path, path.replace(/\.html$/, '')].some((one) => this.absent.has(one.slice('/site/'.length))),
  );
  readonly earlier = new Map<string, EarlierVersion>();
  readonly originals = new Map<string, Original[]>();
  analysis = Promise.resolve(NO_CLASS_ANALYSIS);
  private readonly parsed = new Map<string, ParsedFile>();

  constructor(
    files: Iterable<[string, string]>,
    view: View = DEFAULT_VIEW,
    private readonly words = false,
  ) {
    this.corpus = new Corpus(view);
    this.corpus.keepLookups();
    for (const [id, text] of files) this.write(id, text);
  }

  static from(folder: string) {
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(formatOfName).sort();
    return new Site(
      names.map((name) => [name.replaceAll(path.sep, '/'), decode(fs.readFileSync(path.join(folder, name)))]),
    );
  }

  write(id: string, text: string) {
    this.texts.set(id, text);
    this.parsed.delete(id);
    const reading = { ...this.read(id, true), text, path: `/${id}` };
    const digest = digestOf(reading, {
      labels: this.corpus.view.labels,
      attributes: true,
      content: true,
      words: this.words,
    });
    this.corpus.setFile({ id, path: `/site/${id}`, folder: '/site' }, digest);
  }

  /** Lists its documents and these other files as all that there is. Until then, no link is known to be broken. */
  withFiles(...others: string[]) {
    for (const id of [...this.texts.keys(), ...others]) this.files.add(`/site/${id}`);
    return this;
  }

  /** Takes the files as they are now for what they were before any later edit. */
  commit() {
    for (const [id, text] of this.texts) {
      const blocks = this.corpus.document(id)?.blocks.slice();
      if (blocks) this.earlier.set(id, { name: 'the last commit', text, blocks });
    }
    return this;
  }

  remove(id: string) {
    this.files.remove(`/site/${id}`);
    this.texts.delete(id);
    this.corpus.removeFile(id);
  }

  /** Overrides the folders, for the files named. */
  fileUnder(classes: Iterable<[id: string, className: string]>) {
    const rows = [...classes].map(([id, className]) => ({ path: `/site/${id}`, className }));
    this.corpus.stateClasses({ globs: [], rows });
  }

  /** As `folderClasses` in the configuration does. */
  declareFolders(value: boolean) {
    this.corpus.stateClasses({ globs: [], rows: [], classesFrom: new Map([['/site', value ? 'folder' : 'nothing']]) });
    return this;
  }

  /** Brings `misfiled`, and the verdict on folders that all rules about classes wait for, up to date. */
  analyse() {
    this.analysis = analyseClasses(this.corpus, CLASS_JOBS);
    return this;
  }

  parse(id: string): ParsedFile {
    let file = this.parsed.get(id);
    const text = this.texts.get(id) ?? '';
    file ??= { trees: this.read(id, true).trees as LocatedTree[], text, lineStarts: lineStartsOf(text) };
    this.parsed.delete(id);
    this.parsed.set(id, file);
    if (this.parsed.size > FILES_KEPT) this.parsed.delete([...this.parsed.keys()][0]);
    return file;
  }

  /** For the rules of the codes given, or for all. */
  async context(...codes: string[]): Promise<CheckContext> {
    const policy = {
      severities: DEFAULT_CONFIG.severities,
      isIgnored: (code: string) => codes.length > 0 && !codes.includes(code),
    };
    return {
      corpus: this.corpus,
      files: this.files,
      encodingOf: ({ id: file }) => this.encodings.get(file) ?? 'utf-8',
      classAnalysis: await this.analysis,
      translations: this.translations,
      earlier: this.earlier,
      originals: this.originals,
      sources: { parse: async (file: string) => this.parse(file) },
      policyOf: () => policy,
    };
  }

  async findingsIn(id: string, ...codes: string[]): Promise<Finding[]> {
    return findingsIn(await this.context(...codes), id, { open: true });
  }

  async findings(...codes: string[]) {
    const all: Finding[] = [];
    for (const id of [...this.texts.keys()].sort()) all.push(...(await this.findingsIn(id, ...codes)));
    return all;
  }

  private read(name: string, positions: boolean) {
    const reading = readText(
      this.texts.get(name) ?? '',
      { name },
      { attributes: true, positions, maxDepth: DEFAULT_LIMITS.maxDepth },
    );
    if (!reading) throw new Error(`${name} has no known format`);
    return reading;
  }
}

/** Guides and products in folders that are declared classes, with some files changed or added. */
export const siteWith = (changes: Record<string, unknown> = {}, count?: number) =>
  new Site(Object.entries({ ...guidesAndProducts(count), ...changes }) as [string, string][]).declareFolders(true);
