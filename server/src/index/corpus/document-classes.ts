import { vertexLabel, type Vertices } from '../../method/dag/vertices';
import { BY_FOLDER, plainTagOf, type ClassGuess } from '../../method/kernel/class-guess';
import { ClassRules, type Traits } from '../classes/class-rules';
import { kindOfRoot, memberKeyOf } from '../classes/family-classes';
import type { Placement } from '../classes/placement';
import type { SelectedClasses } from '../classes/selectors';
import { ClassCounts } from './class-counts';
import type { CorpusFile, Document } from './document';

/** What an editor adds to a corpus. Hidden folders are no classes there. */
export interface Editing {
  /** The ids of the files that are open. */
  readonly openFiles: ReadonlySet<string>;
}

/** The class rules, applied to the documents of a corpus. */
export class DocumentClasses {
  readonly rules: ClassRules;
  /** Empty unless classes come from a selector, so that other workspaces pay nothing for it. */
  private readonly selected = new WeakMap<Document, SelectedClasses>();

  constructor(
    private readonly dag: Vertices,
    private readonly counts: ClassCounts,
    private readonly editing?: Editing,
  ) {
    this.rules = new ClassRules({ skipsHiddenFolders: editing !== undefined });
  }

  keepSelected(document: Document, selected: SelectedClasses | undefined): void {
    if (selected) this.selected.set(document, selected);
  }

  placementOf(document: Document): Placement {
    return this.rules.placementOf(document.file, document.index, () => this.traitsOf(document));
  }

  /** The placement that it has while the folders are the guess. */
  placementByFolderOf(document: Document): Placement {
    if (this.rules.found.fallback === 'folder') return document;
    return this.rules.placementOf(document.file, document.index, () => this.traitsOf(document), 'folder');
  }

  /** A name that is half typed must not become a class, so an open file leaves its class only for one that exists. */
  placementAfterEdit(document: Document, earlier: Document | undefined): Placement {
    const placement = this.placementOf(document);
    if (earlier?.classSource !== 'content' || !this.editing?.openFiles.has(document.file.id)) return placement;
    if (document.file.guest || this.counts.membersOf(placement.className ?? '').size > 0) return placement;
    return { className: earlier.className, classSource: 'content', split: placement.split };
  }

  /** The class that a guest would have as a member, if its content settles that. */
  contentClassOf(document: Document): string | undefined {
    return this.rules.contentClassOf(document.file, this.traitsOf(document));
  }

  /** Whether it has no class, and a model could tell it one. */
  isToBePredicted(document: Document): boolean {
    return document.className === undefined && this.rules.isPredictable(document.file, this.traitsOf(document));
  }

  /** How many documents come or go when a file does, or when it changes on disk. */
  turnoverOf(earlier: CorpusFile | undefined, later: CorpusFile | undefined): number {
    const isTyping = earlier && later && !earlier.guest === !later.guest && this.editing?.openFiles.has(later.id);
    const [before, after] = [earlier, later].map((file) => (file && !file.guest ? file.documents.length : 0));
    // A new file is often still empty when it is opened, so its first tree counts.
    return isTyping && before > 0 ? 0 : Math.abs(after - before);
  }

  /** Set for a class that most of its members have by no word of the user's. */
  guessOf(name: string): ClassGuess | undefined {
    const members = this.counts.membersOf(name);
    if (2 * this.counts.derivedIn(name) <= members.size) {
      // The command line's `explain` has always taken folders at their word.
      return this.editing && 2 * this.counts.guessedIn(name) > members.size ? BY_FOLDER : undefined;
    }
    const [{ format, root }] = members;
    const rootTag = plainTagOf(vertexLabel(this.dag, root));
    // A family's name quotes the tags that set it apart, as in "pages with table".
    const isFormat = format !== 'xml' && name === kindOfRoot(format, rootTag);
    return { definingTags: isFormat ? 'all' : [rootTag, ...name.split(/[\s,]+/)] };
  }

  traitsOf(document: Document): Traits {
    const { file, format, root } = document;
    return {
      selected: this.selected.get(document),
      kind: kindOfRoot(format, vertexLabel(this.dag, root)),
      memberKey: memberKeyOf(file, this.dag.hash[root]),
    };
  }
}
