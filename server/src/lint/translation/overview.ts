/** For each language, which pages are current, behind, untranslated and orphaned. */
import type { Progress } from '../../base/progress';
import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../index/corpus/document';
import { outlineOf, type Sources } from '../../index/outlines/outline';
import { parsedPageOf } from '../../index/outlines/parsed-page';
import type { ConfiguredTranslations } from './configured-editions';
import { blockDifferencesOf, differenceKeyOf, type BlockDifference } from './differences';
import { untranslatedIn } from './edition';
import { pairingOf } from './pairs';

/** Files go by their ids. */
export interface TranslatedPage {
  readonly path: string;
  readonly source: string;
}

export interface StalePage extends TranslatedPage {
  /** How many blocks it lacks, and how many it has that the source has not. */
  readonly missing: number;
  readonly extra: number;
}

export interface LanguageOverview {
  readonly language: string;
  /** Whether the configuration names it. If not, it was guessed from names. */
  readonly configured: boolean;
  readonly current: readonly TranslatedPage[];
  /** The worst first. */
  readonly behind: readonly StalePage[];
  /** Sources without a translation. */
  readonly untranslated: readonly string[];
  /** Translations without a source. */
  readonly orphaned: readonly string[];
}

export interface OverviewContext {
  readonly corpus: Corpus;
  readonly sources: Sources;
  readonly translations?: readonly ConfiguredTranslations[];
  /** Whether the user has dismissed a difference, or without a key, all in the file. */
  isIgnored(file: CorpusFile, key?: string): boolean;
}

interface DifferenceSummary {
  readonly kind: BlockDifference['kind'];
  readonly key: string;
  readonly blocks: number;
}

/** By translation. An edit replaces a document, so only the pairs that it touched are parsed again. */
const summaries = new WeakMap<Document, { source: Document; differences: DifferenceSummary[] }>();

/** The language with the most pages behind comes first. */
export async function overviewOf(context: OverviewContext, progress?: Progress): Promise<LanguageOverview[]> {
  const languages = pagesByLanguage(context);
  const total = languages.reduce((sum, { pages }) => sum + pages.length, 0);
  let done = 0;
  const overviews: LanguageOverview[] = [];
  for (const { language, configured, pages, untranslated, orphaned } of languages) {
    const current: TranslatedPage[] = [];
    const behind: StalePage[] = [];
    for (const page of pages) {
      const differences = await differencesOf(context, page);
      const count = (kind: BlockDifference['kind']): number =>
        differences.reduce((sum, difference) => sum + (difference.kind === kind ? difference.blocks : 0), 0);
      if (differences.length === 0) current.push(page);
      else behind.push({ ...page, missing: count('missing'), extra: count('extra') });
      progress?.(++done / total, `Comparing ${done} of ${total} translations`);
    }
    behind.sort((a, b) => b.missing + b.extra - (a.missing + a.extra));
    overviews.push({ language, configured, current, behind, untranslated, orphaned });
  }
  return overviews.sort((a, b) => b.behind.length - a.behind.length || b.untranslated.length - a.untranslated.length);
}

interface LanguagePages extends Omit<LanguageOverview, 'current' | 'behind'> {
  readonly pages: readonly TranslatedPage[];
}

/** A language may have several editions, such as one in each module. */
function pagesByLanguage({ corpus, translations }: OverviewContext): LanguagePages[] {
  const pairing = pairingOf(corpus, translations);
  const { editions } = pairing;
  const documentsAt = (paths: string[]): Document[] =>
    [...new Set(paths)].sort().flatMap((path) => pairing.documentAt(path) ?? []);
  const idsAt = (paths: string[]): string[] => documentsAt(paths).map(({ id }) => id);
  return [...new Set(editions.map(({ language }) => language))].sort().map((language) => {
    const own = editions.filter((edition) => edition.language === language);
    const pages = documentsAt(own.flatMap(({ pairs }) => [...pairs.keys()])).flatMap((document) => {
      const pair = pairing.pairOf(document);
      return pair?.edition.language === language ? { path: document.id, source: pair.source.id } : [];
    });
    return {
      language,
      configured: own.every(({ basis }) => basis === 'configuration'),
      pages,
      untranslated: idsAt(own.flatMap(untranslatedIn)),
      orphaned: idsAt(own.flatMap(({ orphans }) => orphans)),
    };
  });
}

async function differencesOf(context: OverviewContext, page: TranslatedPage): Promise<DifferenceSummary[]> {
  const [ours, theirs] = [page.path, page.source].map((id) => context.corpus.document(id));
  if (!ours || !theirs || ours.skeleton === theirs.skeleton || context.isIgnored(ours.file)) return [];
  const known = summaries.get(ours);
  const differences = known?.source === theirs ? known.differences : await compare(context, page);
  return differences.filter(({ key }) => !context.isIgnored(ours.file, key));
}

/** Nothing if a file has just changed. The index then follows, and is asked again. */
async function compare({ corpus, sources }: OverviewContext, page: TranslatedPage): Promise<DifferenceSummary[]> {
  const ids = [page.path, page.source];
  const files = await Promise.all(ids.map((id) => sources.parse(id)));
  const [ours, theirs] = files.map((file, side) => {
    const document = corpus.document(ids[side]);
    const outline = file && document && outlineOf(corpus, document, file);
    return outline && parsedPageOf(outline);
  });
  if (!ours || !theirs) return [];
  const differences = blockDifferencesOf({ ours, theirs }).map((difference) => ({
    kind: difference.kind,
    key: differenceKeyOf({ ours, theirs }, difference),
    blocks: difference.nodes.length,
  }));
  summaries.set(ours.document, { source: theirs.document, differences });
  return differences;
}
