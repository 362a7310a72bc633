/** Finds the classes that depend on all documents: families, and the editor's choice between them and the folders. */
import {
  areUsable,
  chooseFallback,
  fallbackByLayout,
  type Fallback,
} from '../../analysis/classification/folders/fallback';
import type { FolderVerdict } from '../../analysis/classification/folders/verdict';
import {
  familiesInputOf,
  withNewcomers,
  withoutDrawings,
  type FamiliesInput,
} from '../../analysis/similarity/family-classes';
import type { FamilyClasses } from '../../index/classes/family-classes';
import type { ClassesFrom } from '../../index/config/classes-from';
import { CONFIG_FILE } from '../../index/config/config';
import { Corpus } from '../../index/corpus/corpus';
import type { Document } from '../../index/corpus/document';
import { folderVerdictOf, type ClassJobs } from '../../lint/rules/class-analysis';
import type { Project } from './project';
import type { Workspace } from './workspace';

export interface FinderJobs extends ClassJobs {
  readonly familyClasses: (input: FamiliesInput) => Promise<FamilyClasses>;
}

/** Where a workspace's classes come from. */
export interface ClassSourceStatus {
  /** The source of the classes. `stated` stands for class tables and globs. */
  readonly source: ClassesFrom | 'stated' | 'nothing';
  /** Whether the configuration names the source. If not, the editor has chosen it. */
  readonly isConfigured: boolean;
  /** Why this is the source, in a sentence or two. */
  readonly reason: string;
}

/**
 * The classes are worked out afresh once this share of the documents has been added or removed. Until then they only
 * take in new documents, so that they do not shift while the user works. The value is a judgement.
 */
const TURNOVER_TO_START_OVER = 0.1;

/**
 * The size of the sample that first shows whether a large workspace has usable families. Clustering all its pages takes
 * more memory than its index. The value is a compromise: a family of a few percent still has several members in the
 * sample.
 */
const TRIAL_SIZE = 120;

const BY_USER: Fallback = { source: 'folder', reason: 'The classes are those of your class table or globs.' };

/** What has been worked out for one corpus since the classes were last made afresh. */
interface Round {
  readonly corpus: Corpus;
  readonly turnover: number;
  readonly documents: number;
  /** The projects' settings for the source of classes when this round began. */
  readonly sources: string;
  verdict?: FolderVerdict;
  hasUsableFamilies?: boolean;
  families?: { readonly found: FamilyClasses; readonly turnover: number };
}

/** Keeps the editor's classes up to date. It acts when files come or go or the setup changes, and never on typing. */
export class ClassFinder {
  private round: Round | undefined;
  private fallback: Fallback | undefined;
  private done: { corpus: Corpus; turnover: number; projects: readonly Project[] } | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly jobs: FinderJobs,
  ) {}

  get isDue(): boolean {
    const { corpus, projects } = this.workspace;
    return this.done?.corpus !== corpus || this.done.turnover !== corpus.turnover || this.done.projects !== projects;
  }

  /** The verdict on the folders, if they failed their test and so give no classes. */
  get rejection(): FolderVerdict | undefined {
    return this.fallback?.source === 'folder' ? undefined : this.round?.verdict;
  }

  get status(): ClassSourceStatus {
    const stated = this.workspace.projects.find(({ classesFrom }) => classesFrom)?.classesFrom;
    if (stated) return { source: stated, isConfigured: true, reason: `That is set in ${CONFIG_FILE}.` };
    const { source, reason } = this.fallback ?? { source: 'folder', reason: 'The folders have yet to be tested.' };
    return { source: this.fallback === BY_USER ? 'stated' : source, isConfigured: false, reason };
  }

  async update(): Promise<void> {
    if (!this.isDue) return;
    const { corpus, projects } = this.workspace;
    const { turnover } = corpus;
    const round = this.currentRound();
    const isOpen = projects.some(({ classesFrom }) => classesFrom === undefined);
    const fallback = isOpen ? await this.chooseIn(round) : undefined;
    const isUsed = fallback?.source === 'family' || projects.some(({ classesFrom }) => classesFrom === 'family');
    const families = isUsed ? await this.familiesIn(round) : undefined;
    corpus.applyFoundClasses({ fallback: fallback?.source ?? 'folder', families });
    this.fallback = fallback;
    this.done = { corpus, turnover, projects };
  }

  private currentRound(): Round {
    const { workspace, round } = this;
    const { corpus, projects } = workspace;
    const sources = JSON.stringify(projects.map(({ folder, classesFrom }) => [folder, classesFrom]));
    const isCurrent =
      round?.corpus === corpus &&
      round.sources === sources &&
      corpus.turnover - round.turnover <= TURNOVER_TO_START_OVER * round.documents;
    if (isCurrent) return round;
    return (this.round = { corpus, turnover: corpus.turnover, documents: corpus.documentCount, sources });
  }

  private async chooseIn(round: Round): Promise<Fallback> {
    const { corpus } = round;
    const open = this.workspace.projects.filter(({ classesFrom }) => classesFrom === undefined);
    const rows = open.flatMap((project) => project.rows);
    if (open.some(({ config }) => config.classes.size > 0) || 2 * rows.length > corpus.documentCount) return BY_USER;
    const byLayout = fallbackByLayout(corpus, candidatesIn(corpus));
    if (byLayout) return byLayout;

    const verdict = (round.verdict ??= await folderVerdictOf(corpus, this.jobs));
    if (verdict.kinds.size > 0) return { source: 'folder', reason: `The folders are clear kinds: ${verdict.reason}.` };
    const families = await this.usableFamiliesIn(round);
    // A row that names a family only corrects that family. Any other row begins the user's own classes, which the
    // families would crowd out.
    const names = new Set(['', ...(families?.wholeKinds ?? []), ...(families?.members.values() ?? [])]);
    if (rows.some(({ className }) => !names.has(className))) return BY_USER;
    return chooseFallback(corpus, withoutDrawings(corpus, candidatesIn(corpus)), verdict, families);
  }

  private async usableFamiliesIn(round: Round): Promise<FamilyClasses | undefined> {
    const { corpus } = round;
    const documents = withoutDrawings(corpus, candidatesIn(corpus));
    if (round.hasUsableFamilies === undefined && documents.length > 2 * TRIAL_SIZE) {
      const stride = Math.ceil(documents.length / TRIAL_SIZE);
      const sample = documents.filter((_, at) => at % stride === 0);
      const traits = sample.map((document) => corpus.classing.traitsOf(document));
      round.hasUsableFamilies = areUsable(traits, await this.jobs.familyClasses(familiesInputOf(corpus, sample)));
    }
    if (round.hasUsableFamilies === false) return undefined;
    const families = await this.familiesIn(round);
    const traits = withoutDrawings(corpus, candidatesIn(corpus)).map((document) => corpus.classing.traitsOf(document));
    return areUsable(traits, families) ? families : undefined;
  }

  private async familiesIn(round: Round): Promise<FamilyClasses> {
    const { corpus, families: earlier } = round;
    const { turnover } = corpus;
    // If no kind is divided into families, a new document has its family by its kind, so no search is needed.
    if (earlier && (earlier.turnover === turnover || earlier.found.dividedKinds.size === 0)) return earlier.found;
    const later = await this.jobs.familyClasses(familiesInputOf(corpus, candidatesIn(corpus)));
    round.families = { found: earlier ? withNewcomers(earlier.found, later) : later, turnover };
    return round.families.found;
  }
}

/** The documents whose class may come from their family. */
function candidatesIn({ documents, classing }: Corpus): Document[] {
  return documents.filter(({ file }) => (classing.rules.statedSourceOf(file) ?? 'family') === 'family');
}
