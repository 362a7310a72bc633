/** Works out, for each language, which pages are current, behind, untranslated and orphaned. */
import { haveSameItems } from '../../base/arrays';
import type { Progress } from '../../base/progress';
import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../index/corpus/document';
import { outlineOf, type Sources } from '../../index/outlines/outline';
import { faultKeyOf } from './catalogues/comparison';
import { planComparison, type PlannedComparison, type TranslationComparison } from './comparison';
import type { ConfiguredTranslations } from './configured-editions';
import { differenceKeyOf, type SegmentDifference } from './differences';
import { untranslatedIn } from './edition';
import { pairingOf } from './pairs';
import type { Original } from './rewording/source-changes';

/** A translation and its source, each named by its file id. */
export interface TranslatedPage {
  readonly path: string;
  readonly source: string;
}

export interface StalePage extends TranslatedPage {
  /** How many segments or messages the translation lacks, and how many it has that the source does not. */
  readonly missing: number;
  readonly extra: number;
  /** For a file of messages, how many have a wrong placeholder, plural or length. */
  readonly faults?: number;
  /** How many segments or messages of the source were reworded after they were translated. */
  readonly reworded?: number;
}

export interface LanguageOverview {
  readonly language: string;
  /** Whether the configuration names it. If not, it was guessed from names. */
  readonly configured: boolean;
  readonly current: readonly TranslatedPage[];
  /** The pages that need work, with the most differences first. */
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
  readonly originals?: ReadonlyMap<string, readonly Original[]>;
  /**
   * Whether the user ignores the difference with this key. Without a key, it asks whether the whole file is ignored.
   */
  isIgnored(file: CorpusFile, key?: string): boolean;
}

interface DifferenceSummary {
  readonly kind: SegmentDifference['kind'] | 'fault' | 'reworded';
  readonly key: string;
  readonly count: number;
}

/**
 * Caches the differences of each translation. An edit replaces its `Document`, so only the pairs that it touched are
 * parsed again.
 */
const summaries = new WeakMap<Document, { planned: PlannedComparison; differences: DifferenceSummary[] }>();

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
      const count = (kind: DifferenceSummary['kind']): number =>
        differences.reduce((sum, difference) => sum + (difference.kind === kind ? difference.count : 0), 0);
      const [faults, reworded] = [count('fault'), count('reworded')];
      if (differences.length === 0) current.push(page);
      else
        behind.push({
          ...page,
          missing: count('missing'),
          extra: count('extra'),
          ...(faults > 0 && { faults }),
          ...(reworded > 0 && { reworded }),
        });
      progress?.(++done / total, `Comparing ${done} of ${total} translations`);
    }
    const sizeOf = ({ missing, extra, faults = 0, reworded = 0 }: StalePage): number =>
      missing + extra + faults + reworded;
    behind.sort((a, b) => sizeOf(b) - sizeOf(a));
    overviews.push({ language, configured, current, behind, untranslated, orphaned });
  }
  return overviews.sort((a, b) => b.behind.length - a.behind.length || b.untranslated.length - a.untranslated.length);
}

interface LanguagePages extends Omit<LanguageOverview, 'current' | 'behind'> {
  readonly pages: readonly TranslatedPage[];
}

/** Merges the editions of each language. A language may have several, such as one in each module. */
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
  const pairing = pairingOf(context.corpus, context.translations);
  const document = context.corpus.document(page.path);
  const pair = document && !context.isIgnored(document.file) && pairing.pairOf(document);
  const planned = pair && planComparison(pairing, document, pair, context.originals?.get(document.file.path));
  if (!planned) return [];
  const known = summaries.get(document);
  const isKnown =
    known?.planned.fallsBack === planned.fallsBack &&
    known.planned.originals === planned.originals &&
    haveSameItems(known.planned.needs, planned.needs);
  const differences = isKnown ? known.differences : await compare(context, document, planned);
  return differences.filter(({ key }) => !context.isIgnored(document.file, key));
}

/**
 * Returns no differences if a file has changed since it was indexed. The overview is requested again once the index has
 * caught up.
 */
async function compare(
  { corpus, sources }: OverviewContext,
  translation: Document,
  planned: PlannedComparison,
): Promise<DifferenceSummary[]> {
  const ids = [translation, ...planned.needs].map(({ id }) => id);
  const files = await Promise.all(ids.map((id) => sources.parse(id)));
  const [outline, ...others] = files.map((file, at) => {
    const document = corpus.document(ids[at]);
    return file && document && outlineOf(corpus, document, file);
  });
  const comparison = outline && planned.compare(outline, others);
  if (!comparison) return [];
  const rewordings = comparison.rewordings.map(({ key }) => ({ kind: 'reworded' as const, key, count: 1 }));
  const differences = [...summariesOf(comparison), ...rewordings];
  summaries.set(translation, { planned, differences });
  return differences;
}

function summariesOf(comparison: TranslationComparison): DifferenceSummary[] {
  if ('segments' in comparison) {
    const { pages, segments } = comparison;
    return segments.map((one) => ({ kind: one.kind, key: differenceKeyOf(pages, one), count: one.nodes.length }));
  }
  return [
    ...comparison.stretches.map(({ kind, key, messages }) => ({ kind, key, count: messages.length })),
    ...comparison.faults.map((fault) => ({ kind: 'fault' as const, key: faultKeyOf(fault), count: 1 })),
  ];
}
