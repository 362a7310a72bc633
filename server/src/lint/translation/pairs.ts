/** Tracks which documents of a corpus are translations, and what the source of each is. */
import { addToGroup, groupBy } from '../../base/groups';
import { fallbacksOf } from '../../base/languages';
import { parentOf } from '../../base/paths';
import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../index/corpus/document';
import { haveSameSkeleton, traitsIn, type DocumentTraits } from '../../index/pages/skeleton';
import { hasContent } from '../../syntax/formats/content';
import type { ConfiguredTranslations } from './configured-editions';
import type { Edition } from './edition';
import { editionsAmong } from './paired-paths';

/**
 * If names are weak evidence, at least this share of the pairs must have the same segments. Unrelated files seldom do,
 * but neither do outdated translations, so the share is low. The value is an estimate.
 */
const ALIKE_FROM = 0.25;

export interface Pair {
  readonly source: Document;
  readonly edition: Edition;
}

const pairings = new WeakMap<Corpus, Pairing>();

/**
 * Returns the pairing, which is valid until the corpus changes. Paths are paired again when files come or go, and not
 * on every edit.
 */
export function pairingOf(corpus: Corpus, configured: readonly ConfiguredTranslations[] = []): Pairing {
  let pairing = pairings.get(corpus);
  if (!pairing?.follow(configured)) pairings.set(corpus, (pairing = new Pairing(corpus, configured)));
  return pairing;
}

export class Pairing {
  private readonly fileSetVersion: number;
  /**
   * By file id, the traits that were consulted in pairing. If an edit changes one of them, the pairing is out of date.
   */
  private readonly traits = new Map<string, DocumentTraits>();
  private readonly idsByPath: ReadonlyMap<string, string>;
  private readonly byNames: readonly Edition[];
  private readonly editionsByPath = new Map<string, Edition[]>();
  /** Holds a key for each combination of a language and a source that is translated into it. */
  private translated?: ReadonlySet<string>;
  private pathsByFolder?: ReadonlyMap<string, string[]>;
  private revision: number;
  private confirmed: ReadonlySet<Edition>;

  constructor(
    private readonly corpus: Corpus,
    private configured: readonly ConfiguredTranslations[],
  ) {
    this.fileSetVersion = corpus.fileSetVersion;
    const idsByPath = new Map(pagesOf(corpus).map(({ path, id }) => [path, id]));
    this.byNames = editionsAmong(idsByPath.keys(), configured, (path) => {
      const id = idsByPath.get(path) ?? '';
      const traits = this.traitsOf(id);
      this.traits.set(id, traits);
      return traits;
    });
    // Most workspaces have no translations, and are spared the table.
    this.idsByPath = this.byNames.length > 0 ? idsByPath : new Map();
    for (const edition of this.byNames) {
      for (const path of edition.pairs.keys()) addToGroup(this.editionsByPath, path, edition);
    }
    this.revision = corpus.revision;
    this.confirmed = this.confirm();
  }

  get editions(): Edition[] {
    return [...this.confirmed];
  }

  /** Returns undefined if the document is not a translation. */
  pairOf({ file: { path } }: Document): Pair | undefined {
    const edition = this.editionsByPath.get(path)?.find((candidate) => this.confirmed.has(candidate));
    const source = this.documentAt(edition?.pairs.get(path));
    return edition && source && { source, edition };
  }

  /**
   * Whether a program can fall back on a more general language for this source, as it does from `de-AT` to `de`. A
   * regional English always can.
   */
  fallsBack({ source, edition }: Pair): boolean {
    const keyOf = (language: string, path: string): string => `${language} ${path}`;
    return fallbacksOf(edition.language).some((fallback) => {
      this.translated ??= new Set(
        this.byNames.flatMap(({ language, pairs }) => [...pairs.values()].map((path) => keyOf(language, path))),
      );
      return fallback === 'en' || this.translated.has(keyOf(fallback, source.file.path));
    });
  }

  /**
   * Returns the other catalogues in an Android `values` folder. Android merges them, so a message may stand in any of
   * them.
   */
  filesMergedWith({ file: { path } }: Document): Document[] {
    const folder = parentOf(path);
    if (!/\/values(-[^/]+)?$/.test(folder)) return [];
    this.pathsByFolder ??= groupBy(this.idsByPath.keys(), parentOf);
    return (this.pathsByFolder.get(folder) ?? [])
      .flatMap((other) => (other === path ? [] : (this.documentAt(other) ?? [])))
      .filter(({ skeleton }) => traitsIn(skeleton).kind !== 'page');
  }

  documentAt(path: string | undefined): Document | undefined {
    const id = path === undefined ? undefined : this.idsByPath.get(path);
    return id === undefined ? undefined : this.corpus.file(id)?.documents[0];
  }

  /**
   * Catches up with edits. Returns false if the files or the configuration have changed, so that a new pairing is
   * needed.
   */
  follow(configured: readonly ConfiguredTranslations[]): boolean {
    if (configured !== this.configured && JSON.stringify(configured) !== JSON.stringify(this.configured)) return false;
    this.configured = configured;
    if (this.revision === this.corpus.revision) return true;
    if (this.fileSetVersion !== this.corpus.fileSetVersion) return false;
    for (const [id, traits] of this.traits) if (this.traitsOf(id) !== traits) return false;
    this.revision = this.corpus.revision;
    this.confirmed = this.confirm();
    return true;
  }

  private traitsOf(id: string): DocumentTraits {
    return traitsIn(this.corpus.file(id)?.documents.at(0)?.skeleton ?? 0);
  }

  private confirm(): Set<Edition> {
    const areAlike = ({ pairs }: Edition): boolean =>
      [...pairs].filter(([a, b]) =>
        haveSameSkeleton(this.documentAt(a)?.skeleton ?? 0, this.documentAt(b)?.skeleton ?? 0),
      ).length >=
      ALIKE_FROM * pairs.size;
    return new Set(this.byNames.filter((edition) => edition.basis !== 'weak names' || areAlike(edition)));
  }
}

function pagesOf(corpus: Corpus): CorpusFile[] {
  return corpus.files.filter(
    ({ guest, paired, documents }) => (!guest || paired) && documents.length === 1 && hasContent(documents[0]),
  );
}
