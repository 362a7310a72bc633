import { SHORT_LIVED } from '../../base/int-pool';
import { Dag } from '../../method/dag/dag';
import { frequenciesIn, FrequencyCounter } from '../../method/dag/frequencies';
import { slotOf, type Origins } from '../../method/dag/origins';
import type { Rarities } from '../../method/dag/rarities';
import { reduceInView } from '../../method/dag/reduce';
import { StringTable } from '../../method/dag/string-table';
import type { Vertices } from '../../method/dag/vertices';
import { NO_CLASS, type Dataset } from '../../method/kernel/dataset';
import type { Problem } from '../../syntax/formats/format';
import type { Tree } from '../../syntax/trees/tree';
import { siblingOrderOf, type Order, type View } from '../../syntax/trees/view';
import type { FoundClasses, StatedClasses } from '../classes/class-rules';
import type { PlaceCounts } from '../places/place-counts';
import { translatePlaces } from '../places/places';
import type { BlockCopies } from './block-copies';
import { ClassCounts } from './class-counts';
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

/** Every document of a workspace in one DAG, with their classes. Each change costs only what it changes. */
export class Corpus {
  readonly classes: ClassCounts = new ClassCounts(this);
  readonly links = new LinkTable();
  /** Rises when a structure, a class or the set of files changes, but not when a file is replaced by its equal. */
  version = 0;
  /** Rises with `version`, and whenever `Document` objects are replaced. */
  revision = 0;
  /** How many documents have come and gone with their files. Typing does not raise it. */
  turnover = 0;
  /** Rises when a file comes or goes, or becomes another kind of file. See `isSameKindOfFile`. */
  fileSetVersion = 0;
  readonly classing: DocumentClasses;

  private readonly shared: Dag;
  /** An unordered DAG forgets sibling order, so this one keeps it for whoever asks to see the other view. */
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

  /** Without guests. */
  get documentCount(): number {
    return this.counted;
  }

  /** Of all documents together, without guests. */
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

  /** In the order of their ids, without guests. */
  get documents(): readonly Document[] {
    return (this.sorted ??= this.files.flatMap((file) => (file.guest ? [] : file.documents)).sort(compareDocuments));
  }

  /** In no particular order, with guests and skipped files. */
  get files(): CorpusFile[] {
    return [...this.filesById.values()];
  }

  /** Each document at its slot, with gaps and guests. */
  get bySlot(): readonly (Document | undefined)[] {
    return this.slots;
  }

  /** Keeps what a hover reads up to date from now on, so that no hover waits for it. Counting and learning need none of it. */
  keepLookups(): void {
    void this.subtrees.filled;
    this.classes.keepShapes();
  }

  /** Fills `places` and `blocks`, which only the rules read, in slices of time. None if there is nothing to wait for. */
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

  /** Adds or replaces a file. A problem alone stands for a file that was refused before it was parsed. */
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
    // The old documents go last, so that the vertices which both share are never freed.
    this.filesById.set(id, file);
    if (!earlier || !isSameKindOfFile(earlier, file)) this.fileSetVersion++;
    this.links.noteChange(earlier, file);
    if (earlier) this.removeDocuments(earlier);
    if (rootMoved) this.reclassify();
    this.changed(!earlier || !areEqual(earlier, file));
  }

  /** Replaces one of a file's trees by the only one of a digest, and leaves the others alone. */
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
    // Another source may change no class until families have been found, and whoever finds them must hear of it.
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

  /** Until the function that this gives is called, changes leave alone the datasets that are valid now. */
  keepDatasets(): () => void {
    const releases = [this.shared.keepSnapshots(), this.ordered?.keepSnapshots()];
    return () => releases.forEach((release) => release?.());
  }

  /** Documents for learning, valid until the next change. Asked for `ordered`, it is ordered whatever the view. */
  dataset(documents: readonly Document[] = this.documents, order: Order = this.view.order): Dataset {
    const ordered = order === 'ordered' ? this.ordered : undefined;
    const classes = [...new Set(documents.flatMap(({ className }) => className ?? []))].sort();
    const classNumbers = new Map<string | undefined, number>(classes.map((name, number) => [name, number]));
    const starts = new Int32Array(documents.length + 1);
    documents.forEach(({ words }, at) => (starts[at + 1] = starts[at] + words.length));
    const pairs = new Int32Array(starts[documents.length]);
    documents.forEach(({ words }, at) => pairs.set(words, starts[at]));
    return {
      dag: (ordered ?? this.shared).snapshot(),
      ids: documents.map(({ id }) => id),
      roots: Int32Array.from(documents, ({ root, orderedRoot = root }) => (ordered ? orderedRoot : root)),
      formats: documents.map(({ format }) => format),
      classes,
      classOf: Int32Array.from(documents, ({ className }) => classNumbers.get(className) ?? NO_CLASS),
      guesses: classes.map((name) => this.classing.guessOf(name)),
      splits: documents.map(({ split }) => split),
      words: { strings: [...this.words.strings], starts, pairs },
      textWords: this.textWords.of(documents),
    };
  }

  /** `tree` is the one at `place` in the digest. */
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

  /** Before their successors come, and the last first: a vertex's list then loses its end, and nothing in it moves. */
  private removeFromLookups(documents: readonly Document[]): void {
    for (let at = documents.length - 1; at >= 0; at--) {
      this.subtrees.remove(documents[at]);
      this.layouts.remove(documents[at]);
    }
  }

  private removeDocuments(file: CorpusFile): void {
    // The last first, so that their slots are given out again in rising order.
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
    // Whoever still holds the object may ask for its frequencies.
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
