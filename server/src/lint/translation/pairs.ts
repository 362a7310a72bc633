/** Which documents of a corpus are translations, and of which. */
import { addToGroup } from '../../base/groups';
import { pathInside } from '../../base/paths';
import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../index/corpus/document';
import { hasContent } from '../../syntax/formats/content';
import { configuredEditionsOf, type ConfiguredTranslations } from './configured-editions';
import type { Edition } from './edition';
import { guessEditions } from './guessed-editions';

/** Where names are weak evidence, this share of the pairs must have the same blocks. */
const ALIKE_FROM = 0.25;

export interface Pair {
  readonly source: Document;
  readonly edition: Edition;
}

const pairings = new WeakMap<Corpus, Pairing>();

/** Valid until the corpus changes. Names are looked at again only when files come or go, not on every edit. */
export function pairingOf(corpus: Corpus, configured: readonly ConfiguredTranslations[] = []): Pairing {
  let pairing = pairings.get(corpus);
  if (!pairing?.follow(configured)) pairings.set(corpus, (pairing = new Pairing(corpus, configured)));
  return pairing;
}

export class Pairing {
  private readonly files: readonly CorpusFile[];
  private readonly idsByPath: ReadonlyMap<string, string>;
  private readonly byNames: readonly Edition[];
  private readonly editionsByPath = new Map<string, Edition[]>();
  private revision: number;
  private confirmed: ReadonlySet<Edition>;

  constructor(
    private readonly corpus: Corpus,
    private configured: readonly ConfiguredTranslations[],
  ) {
    this.files = pagesOf(corpus);
    const paths = [...new Set(this.files.map(({ path }) => path))].sort();
    const unsettled = paths.filter((path) => configured.every(({ base }) => pathInside(base, path) === undefined));
    this.byNames = [...configured.flatMap((given) => configuredEditionsOf(paths, given)), ...guessEditions(unsettled)];
    // Most workspaces have no translations, and are spared the table.
    this.idsByPath = new Map(this.byNames.length > 0 ? this.files.map(({ path, id }) => [path, id]) : []);
    for (const edition of this.byNames) {
      for (const path of edition.pairs.keys()) addToGroup(this.editionsByPath, path, edition);
    }
    this.revision = corpus.revision;
    this.confirmed = this.confirm();
  }

  get editions(): Edition[] {
    return [...this.confirmed];
  }

  /** None if the document is no translation. */
  pairOf({ file: { path } }: Document): Pair | undefined {
    const edition = this.editionsByPath.get(path)?.find((candidate) => this.confirmed.has(candidate));
    const source = this.documentAt(edition?.pairs.get(path));
    return edition && source && { source, edition };
  }

  documentAt(path: string | undefined): Document | undefined {
    const id = path === undefined ? undefined : this.idsByPath.get(path);
    return id === undefined ? undefined : this.corpus.file(id)?.documents[0];
  }

  /** Catches up with edits, and tells whether the files and the configuration are still the same. */
  follow(configured: readonly ConfiguredTranslations[]): boolean {
    if (configured !== this.configured && JSON.stringify(configured) !== JSON.stringify(this.configured)) return false;
    this.configured = configured;
    if (this.revision === this.corpus.revision) return true;
    const files = pagesOf(this.corpus);
    if (files.length !== this.files.length || files.some(({ id }, at) => id !== this.files[at].id)) return false;
    this.revision = this.corpus.revision;
    this.confirmed = this.confirm();
    return true;
  }

  private confirm(): Set<Edition> {
    const areAlike = ({ pairs }: Edition): boolean =>
      [...pairs].filter(([a, b]) => this.documentAt(a)?.skeleton === this.documentAt(b)?.skeleton).length >=
      ALIKE_FROM * pairs.size;
    return new Set(this.byNames.filter((edition) => edition.basis !== 'weak names' || areAlike(edition)));
  }
}

function pagesOf(corpus: Corpus): CorpusFile[] {
  return corpus.files.filter(({ guest, documents }) => !guest && documents.length === 1 && hasContent(documents[0]));
}
