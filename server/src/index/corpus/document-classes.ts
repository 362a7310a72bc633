import { vertexLabel, type Vertices } from '../../method/dag/vertices';
import { BY_FOLDER, plainTagOf, type ClassGuess } from '../../method/kernel/class-guess';
import { ClassRules, type Traits } from '../classes/class-rules';
import { kindOfRoot, memberKeyOf } from '../classes/family-classes';
import type { Placement } from '../classes/placement';
import type { SelectedClasses } from '../classes/selectors';
import { ClassCounts } from './class-counts';
import type { CorpusFile, Document } from './document';

/** What a corpus needs to know of the editor that it serves. In an editor, hidden folders are never classes. */
export interface Editing {
  /** The ids of the files that are open. */
  readonly openFiles: ReadonlySet<string>;
}

/** The class rules, applied to the documents of a corpus. */
export class DocumentClasses {
  readonly rules: ClassRules;
  /**
   * The classes that each document states. This stays empty unless classes come from a selector, so that other
   * workspaces pay nothing for it.
   */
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

  /** The placement that a document has if folders give the classes wherever the user has not chosen a source. */
  placementByFolderOf(document: Document): Placement {
    if (this.rules.found.fallback === 'folder') return document;
    return this.rules.placementOf(document.file, document.index, () => this.traitsOf(document), 'folder');
  }

  /**
   * The placement of a document that was just edited. A half-typed name must not become a class, so an open file keeps
   * its old class until its content names one that exists.
   */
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

  /** Whether a document has no class, and a model could predict one for it. */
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

  /**
   * Describes a class that was guessed, which means that most of its members have it from their folder or their
   * content. The result is undefined for a class that the user has stated.
   */
  guessOf(name: string): ClassGuess | undefined {
    const members = this.counts.membersOf(name);
    if (2 * this.counts.derivedIn(name) <= members.size) {
      // Only the editor treats folders as a guess. On the command line, they count as stated classes.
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
