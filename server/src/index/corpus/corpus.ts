import { SHORT_LIVED } from '../../base/int-pool';
import { Dag } from '../../method/dag/dag';
import { frequenciesIn, FrequencyCounter } from '../../method/dag/frequencies';
import { slotOf, type Origins } from '../../method/dag/origins';
import type { Rarities } from '../../method/dag/rarities';
import { reduceInView } from '../../method/dag/reduce';
import { StringTable } from '../../method/dag/string-table';
import type { Vertices } from '../../method/dag/vertices';
import type { Dataset } from '../../method/kernel/dataset';
import type { Problem } from '../../syntax/formats/format';
import type { Tree } from '../../syntax/trees/tree';
import { siblingOrderOf, type Order, type View } from '../../syntax/trees/view';
import type { FoundClasses, StatedClasses } from '../classes/class-rules';
import type { PlaceCounts } from '../places/place-counts';
import { translatePlaces } from '../places/places';
import type { BlockCopies } from './block-copies';
import { ClassCounts } from './class-counts';
import { describeDocuments, packWords } from './dataset-parts';
import { NONE, Numbering, treesOf, type Digest, type TreeDigest } from './digest';
import {
  areEqual,
  compareDocuments,
  Document,
  isSameDocument,
  isSameKindOfFile,
  keepsFrequencies,
  type CorpusFile,
  type DocumentName,
  type FileName,
} from './document';
import { DocumentClasses, type Editing } from './document-classes';
import { LinkTable } from './link-table';
import { LayoutLookup, LazyLookup, SubtreeLookup } from './lookups';
import { TextWords } from './text-words';

/**
 * The live index: every document of a workspace in one DAG, with their classes. The cost of a change depends on what it
 * changes, and not on the size of the workspace.
 */
export class Corpus {
  readonly classes: ClassCounts = new ClassCounts(this);
  readonly links = new LinkTable();
  /**
   * This rises when a structure, a class or the set of files changes, but not when a file is replaced by an equal one.
   */
  version = 0;
  /** This rises with `version`, and whenever `Document` objects are replaced. */
  revision = 0;
  /** How many documents have come and gone with their files. Typing does not raise it. */
  turnover = 0;
  /** This rises when a file is added or removed, or becomes another kind of file. See `isSameKindOfFile`. */
  fileSetVersion = 0;
  readonly classing: DocumentClasses;

  private readonly shared: Dag;
  /**
   * In an unordered view, this second DAG keeps the order of siblings, so that a dataset can still be had in the
   * ordered view.
   */
  private readonly ordered?: Dag;
  private readonly counter: FrequencyCounter;
  private readonly words = new StringTable();
  private readonly textWords = new TextWords();
  private readonly filesById = new Map<string, CorpusFile>();
  private readonly slots: (Document | undefined)[] = [];
  private readonly freeSlots: number[] = [];
  private counted = 0;
  private countedNodes = 0;
  private sorted: Document[] | undefined;
  private readonly subtrees = new LazyLookup(new SubtreeLookup(), this.slots);
  private readonly layouts: LazyLookup<LayoutLookup>;

  constructor(
    readonly view: View,
    editing?: Editing,
  ) {
    this.shared = new Dag(siblingOrderOf(view.order));
    this.classing = new DocumentClasses(this.shared, this.classes, editing);
    this.counter = new FrequencyCounter(this.shared);
    this.layouts = new LazyLookup(new LayoutLookup(this.shared), this.slots);
    if (view.order !== 'ordered') this.ordered = new Dag('ordered');
  }

  get dag(): Vertices {
    return this.shared;
  }

  get origins(): Origins {
    return this.subtrees.filled.origins;
  }

  get rarities(): Rarities {
    return this.subtrees.filled.rarities;
  }

  get places(): PlaceCounts {
    return this.layouts.filled.places;
  }

  get blocks(): BlockCopies {
    return this.layouts.filled.blocks;
  }

  /** The number of distinct subtrees, without those that only guests have. */
  get vertexCount(): number {
    const hasGuests = this.slots.length - this.freeSlots.length > this.counted;
    return hasGuests ? this.origins.vertexCount : this.shared.vertexCount;
  }

  /** The number of documents, without guests. */
  get documentCount(): number {
    return this.counted;
  }

  /** The number of nodes in all documents together, without guests. */
  get nodeCount(): number {
    return this.countedNodes;
  }

  /** The attribute words, by the numbers that documents have for them. */
  get attributeWords(): readonly string[] {
    return this.words.strings;
  }

  get fileCount(): number {
    return this.filesById.size;
  }

  /** The documents in the order of their ids, without guests. */
  get documents(): readonly Document[] {
    return (this.sorted ??= this.files.flatMap((file) => (file.guest ? [] : file.documents)).sort(compareDocuments));
  }

  /** All files in no particular order, including guests and skipped files. */
  get files(): CorpusFile[] {
    return [...this.filesById.values()];
  }

  /** Each document at the index of its slot, including guests. A free slot is undefined. */
  get bySlot(): readonly (Document | undefined)[] {
    return this.slots;
  }

  /**
   * Fills the lookups that a hover reads, and keeps them up to date from now on, so that no hover waits for them.
   * Counting and learning need none of them.
   */
  keepLookups(): void {
    void this.subtrees.filled;
    this.classes.keepShapes();
  }

  /**
   * Fills `places` and `blocks`, which only the rules read, in slices of time. It returns no promise if they are filled
   * already.
   */
  prepareLayouts(): Promise<void> | undefined {
    return this.layouts.isFilled ? undefined : this.layouts.fillInSlices();
  }

  file(id: string): CorpusFile | undefined {
    return this.filesById.get(id);
  }

  document(id: string): Document | undefined {
    const whole = this.file(id)?.documents;
    if (whole?.length === 1) return whole[0];
    const [, file, number] = /^(.*)#([1-9]\d*)$/s.exec(id) ?? [];
    return this.file(file)?.documents[Number(number) - 1];
  }

  /** The documents that hold a vertex, in no particular order. */
  holdersOf(vertex: number): Document[] {
    const holders: Document[] = [];
    for (const origin of this.origins.of(vertex)) {
      const document = this.slots[slotOf(origin)];
      if (document) holders.push(document);
    }
    return holders;
  }

  /** Each node's vertex, or `NO_VERTEX` where no document has that subtree. */
  verticesOf(tree: Tree): Int32Array {
    const labels = new Numbering();
    const { dag, vertexOf } = reduceInView(tree, this.view, labels.labelsOf(tree, this.view.labels));
    const vertices = this.shared.find(dag, labels.list);
    return vertexOf.map((vertex) => vertices[vertex]);
  }

  /** Adds or replaces a file. `content` is a problem for a file that was refused before it was parsed. */
  setFile({ id, path, folder, guest, paired, stamp }: FileName, content: Digest | Problem): void {
    const digest = 'data' in content ? content : undefined;
    const trees = digest ? treesOf(digest) : [];
    const documents = new Array<Document>(trees.length);
    const problem = 'data' in content ? content.problem : content;
    const file: CorpusFile = { id, path, folder, guest, paired, stamp, documents, problem };
    const earlier = this.filesById.get(id);
    if (earlier) this.removeFromLookups(earlier.documents);
    const rootMoved = trees.length > 0 && this.classing.rules.count(file, 1);
    this.turnover += this.classing.turnoverOf(earlier, file);
    for (let index = 0; digest && index < trees.length; index++) {
      const name = { id: trees.length > 1 ? `${id}#${index + 1}` : id, file, index, format: digest.format };
      documents[index] = this.addDocument(name, trees[index], digest, index, earlier?.documents[index]);
    }
    // The old documents are removed last, so that the vertices which they share with the new ones are never freed.
    this.filesById.set(id, file);
    if (!earlier || !isSameKindOfFile(earlier, file)) this.fileSetVersion++;
    this.links.noteChange(earlier, file);
    if (earlier) this.removeDocuments(earlier);
    if (rootMoved) this.reclassify();
    this.changed(!earlier || !areEqual(earlier, file));
  }

  /** Replaces one of a file's trees by the single tree of a digest, and leaves the others alone. */
  setTree(file: CorpusFile, index: number, digest: Digest): void {
    const earlier = file.documents[index];
    this.removeFromLookups([earlier]);
    const document = this.addDocument(earlier, treesOf(digest)[0], digest, 0, earlier);
    (file.documents as Document[])[index] = document;
    this.removeDocument(earlier);
    this.changed(!isSameDocument(earlier, document));
  }

  removeFile(id: string): void {
    const file = this.filesById.get(id);
    if (!file) return;
    this.filesById.delete(id);
    this.fileSetVersion++;
    this.turnover += this.classing.turnoverOf(file, undefined);
    this.links.noteChange(file, undefined);
    this.removeFromLookups(file.documents);
    this.removeDocuments(file);
    this.changed(true);
  }

  stateClasses(stated: StatedClasses): void {
    const { rules } = this.classing;
    // A new source of classes may change no class until families have been found. The version rises now, so that the
    // search for them starts.
    if (this.counted > 0 && rules.hasOtherSourcesThan(stated)) this.changed(true);
    rules.state(stated);
    this.reclassify();
  }

  applyFoundClasses(found: FoundClasses): void {
    this.classing.rules.found = found;
    this.reclassify();
  }

  /** Applies the class rules again. An open file that kept its class while it was typed in then loses it. */
  reclassify(documents: readonly (Document | undefined)[] = this.slots): void {
    for (const document of documents) {
      if (!document) continue;
      const placement = this.classing.placementOf(document);
      const { className, classSource, split } = placement;
      if (className === document.className && classSource === document.classSource && split === document.split)
        continue;
      this.classes.move(document, placement);
      this.changed(true);
    }
  }

  /** Keeps the datasets that are valid now from being invalidated by changes, until the returned function is called. */
  keepDatasets(): () => void {
    const releases = [this.shared.keepSnapshots(), this.ordered?.keepSnapshots()];
    return () => releases.forEach((release) => release?.());
  }

  /**
   * Some documents as a dataset for learning, which is valid until the next change. If `order` is `ordered`, it keeps
   * the order of siblings whatever the view.
   */
  dataset(documents: readonly Document[] = this.documents, order: Order = this.view.order): Dataset {
    const ordered = order === 'ordered' ? this.ordered : undefined;
    return {
      ...describeDocuments(documents, this.classing),
      dag: (ordered ?? this.shared).snapshot(),
      roots: Int32Array.from(documents, ({ root, orderedRoot = root }) => (ordered ? orderedRoot : root)),
      words: packWords(
        this.words.strings,
        documents.map(({ words }) => words),
      ),
      textWords: this.textWords.of(documents),
    };
  }

  /** Merges a tree into the DAG and the lookups, as a new document. `place` is the tree's index in the digest. */
  private addDocument(
    name: DocumentName,
    tree: TreeDigest,
    digest: Digest,
    place: number,
    earlier?: Document,
  ): Document {
    const { strings } = digest;
    const slot = this.freeSlots.pop() ?? this.slots.length;
    const vertices = this.shared.merge(tree.dag, strings);
    const root = lastOf(vertices);
    const orderedRoot = this.ordered && lastOf(this.ordered.merge(tree.dag, strings));
    const words = tree.words === NONE ? NONE : this.acquireWords(tree.words, strings);
    const places = tree.places === NONE ? NONE : translatePlaces(tree.places, vertices);
    const frequencies = this.subtrees.isFilled
      ? this.ordered
        ? this.counter.borrow(root)
        : frequenciesIn(tree.dag, vertices)
      : undefined;
    const kept = keepsFrequencies(slot, this.shared.size[root]) ? frequencies : undefined;
    const content = {
      root,
      orderedRoot,
      words,
      places,
      blocks: tree.blocks,
      links: this.links.acquire(tree.links, strings),
      skeleton: tree.skeleton,
      frequencies: kept,
    };
    const document = new Document(name, slot, content, this.counter);
    if (digest.textWords) this.textWords.add(document, digest.textWords[place]);
    this.classing.keepSelected(document, digest.selected?.[place]);
    Object.assign(document, this.classing.placementAfterEdit(document, earlier));
    this.slots[slot] = document;
    this.subtrees.add(document, frequencies);
    this.layouts.add(document);
    if (!name.file.guest) {
      this.classes.add(document, frequencies?.vertices);
      this.counted++;
      this.countedNodes += this.shared.size[root];
    }
    return document;
  }

  private acquireWords(pairs: Int32Array, strings: readonly string[]): Int32Array {
    const words = SHORT_LIVED.join(pairs);
    for (let at = 0; at < words.length; at += 2) words[at] = this.words.acquire(strings[words[at]]);
    return words;
  }

  /**
   * Takes documents out of the lookups, before their successors are added. It goes from last to first, so that a
   * vertex's list only loses its end, and nothing in it moves.
   */
  private removeFromLookups(documents: readonly Document[]): void {
    for (let at = documents.length - 1; at >= 0; at--) {
      this.subtrees.remove(documents[at]);
      this.layouts.remove(documents[at]);
    }
  }

  private removeDocuments(file: CorpusFile): void {
    // The last document is removed first, so that the slots are given out again in rising order.
    for (let at = file.documents.length - 1; at >= 0; at--) this.removeDocument(file.documents[at]);
    if (file.documents.length > 0 && this.classing.rules.count(file, -1)) this.reclassify();
  }

  private removeDocument(document: Document): void {
    const { slot, words } = document;
    if (!document.file.guest) {
      this.classes.remove(document);
      this.counted--;
      this.countedNodes -= this.shared.size[document.root];
    }
    // Code that still holds the document may ask for its frequencies, so they are counted while its vertices exist.
    document.countVertices();
    for (let at = 0; at < words.length; at += 2) this.words.release(words[at]);
    this.textWords.remove(document);
    this.links.release(document.links);
    this.shared.release(document.root);
    if (document.orderedRoot !== undefined) this.ordered?.release(document.orderedRoot);
    this.slots[slot] = undefined;
    this.freeSlots.push(slot);
  }

  private changed(inSubstance: boolean): void {
    if (inSubstance) this.version++;
    this.revision++;
    this.sorted = undefined;
  }
}

function lastOf(values: Int32Array): number {
  return values[values.length - 1];
}
