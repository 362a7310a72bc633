import { Dag } from '../dag/dag';
import { FrequencyCounter } from '../dag/frequencies';
import { Origins } from '../dag/origins';
import { reduceTree } from '../dag/reduce';
import { StringTable } from '../dag/string-table';
import type { Vertices } from '../dag/vertices';
import type { Problem } from '../formats/format';
import { NO_CLASS, type Dataset } from '../kernel/dataset';
import { IntList } from '../trees/int-list';
import type { Tree } from '../trees/tree';
import type { Order, View } from '../trees/view';
import { ClassCounts } from './class-counts';
import { ClassRules, type StatedClasses } from './class-rules';
import { NONE, Numbering, treesOf, type Digest, type TreeDigest } from './digest';
import { compareDocuments, Document, type CorpusFile, type DocumentName, type FileName } from './document';
import { PlaceCounts } from './place-counts';
import { translatePlaces } from './places';

/** Every document of a workspace in one DAG, with their classes. Each change costs only what it changes. */
export class Corpus {
  readonly origins = new Origins();
  readonly classes = new ClassCounts(this.origins);
  readonly places: PlaceCounts;
  /** Rises with every change of a file or a class. */
  version = 0;

  private readonly shared: Dag;
  /** An unordered DAG forgets sibling order, so this one keeps it for whoever asks to see the other view. */
  private readonly ordered?: { dag: Dag; roots: number[] };
  private readonly counter: FrequencyCounter;
  private readonly words = new StringTable();
  private readonly rules = new ClassRules();
  private readonly filesById = new Map<string, CorpusFile>();
  private readonly slots: (Document | undefined)[] = [];
  private readonly freeSlots: number[] = [];
  private counted = 0;
  private sorted: Document[] | undefined;

  constructor(readonly view: View) {
    this.shared = new Dag(view.order);
    this.places = new PlaceCounts(this.shared);
    this.counter = new FrequencyCounter(this.shared);
    if (view.order === 'unordered') this.ordered = { dag: new Dag('ordered'), roots: [] };
  }

  get dag(): Vertices {
    return this.shared;
  }

  /** Without guests. */
  get documentCount(): number {
    return this.counted;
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
    const origins = this.origins.of(vertex);
    const holders: Document[] = [];
    for (let at = 0; at < origins.length; at += 2) {
      const document = this.slots[origins[at]];
      if (document) holders.push(document);
    }
    return holders;
  }

  /** Each node's vertex, or `NO_VERTEX` where no document has that subtree. */
  verticesOf(tree: Tree): Int32Array {
    const labels = new Numbering();
    const { dag, vertexOf } = reduceTree(tree, labels.labelsOf(tree, this.view.labels));
    const vertices = this.shared.find(dag, labels.list);
    return vertexOf.map((vertex) => vertices[vertex]);
  }

  /** Adds or replaces a file. A problem alone stands for a file that was refused before it was parsed. */
  setFile({ id, path, folder, guest, stamp }: FileName, content: Digest | Problem): void {
    const digest = 'data' in content ? content : undefined;
    const trees = digest ? treesOf(digest) : [];
    const documents = new Array<Document>(trees.length);
    const problem = 'data' in content ? content.problem : content;
    const file: CorpusFile = { id, path, folder, guest, stamp, documents, problem };
    const rootMoved = trees.length > 0 && this.rules.count(file, 1);
    for (let index = 0; digest && index < trees.length; index++) {
      const name = { id: trees.length > 1 ? `${id}#${index + 1}` : id, file, index, format: digest.format };
      documents[index] = this.addDocument(name, trees[index], digest.strings);
    }
    // The old version goes last, so that the vertices which both share are never freed.
    this.removeFile(file.id);
    this.filesById.set(file.id, file);
    if (rootMoved) this.reclassify();
    this.changed();
  }

  removeFile(id: string): void {
    const file = this.filesById.get(id);
    if (!file) return;
    this.filesById.delete(id);
    for (const document of file.documents) this.removeDocument(document);
    if (file.documents.length > 0 && this.rules.count(file, -1)) this.reclassify();
    this.changed();
  }

  stateClasses(stated: StatedClasses): void {
    this.rules.state(stated);
    this.reclassify();
  }

  /** Freezes documents for learning. Asked for `ordered`, it is ordered whatever the view. */
  dataset(documents: readonly Document[] = this.documents, order: Order = this.view.order): Dataset {
    const ordered = order === 'ordered' ? this.ordered : undefined;
    const classes = [...new Set(documents.flatMap(({ className }) => className ?? []))].sort();
    const classNumbers = new Map<string | undefined, number>(classes.map((name, number) => [name, number]));
    const starts = new Int32Array(documents.length + 1);
    const pairs = new IntList();
    documents.forEach(({ words }, at) => {
      pairs.append(words);
      starts[at + 1] = pairs.length;
    });
    return {
      dag: (ordered?.dag ?? this.shared).snapshot(),
      ids: documents.map(({ id }) => id),
      roots: Int32Array.from(documents, ({ slot, root }) => ordered?.roots[slot] ?? root),
      formats: documents.map(({ format }) => format),
      classes,
      classOf: Int32Array.from(documents, ({ className }) => classNumbers.get(className) ?? NO_CLASS),
      splits: documents.map(({ split }) => split),
      words: { strings: [...this.words.strings], starts, pairs: pairs.toArray() },
    };
  }

  private addDocument(name: DocumentName, tree: TreeDigest, strings: readonly string[]): Document {
    const slot = this.freeSlots.pop() ?? this.slots.length;
    const vertices = this.shared.merge(tree.dag, strings);
    const root = lastOf(vertices);
    if (this.ordered) this.ordered.roots[slot] = lastOf(this.ordered.dag.merge(tree.dag, strings));
    const frequencies = this.counter.borrow(root);
    const words = tree.words === NONE ? NONE : this.acquireWords(tree.words, strings);
    const places = tree.places === NONE ? NONE : translatePlaces(tree.places, vertices);
    const document = new Document(name, slot, frequencies, words, places);
    ({ className: document.className, split: document.split } = this.rules.placementOf(name.file, name.index));
    this.slots[slot] = document;
    if (!name.file.guest) {
      this.origins.add(slot, frequencies);
      this.classes.add(document);
      this.places.count(slot, places, 1);
      this.counted++;
    }
    return document;
  }

  private acquireWords(pairs: Int32Array, strings: readonly string[]): Int32Array {
    const words = pairs.slice();
    for (let at = 0; at < words.length; at += 2) words[at] = this.words.acquire(strings[words[at]]);
    return words;
  }

  private removeDocument(document: Document): void {
    const { slot, words } = document;
    if (!document.file.guest) {
      this.classes.remove(document);
      this.origins.remove(slot, document.frequencies);
      this.places.count(slot, document.places, -1);
      this.counted--;
    }
    for (let at = 0; at < words.length; at += 2) this.words.release(words[at]);
    this.shared.release(document.root);
    this.ordered?.dag.release(this.ordered.roots[slot]);
    this.slots[slot] = undefined;
    this.freeSlots.push(slot);
  }

  private reclassify(): void {
    for (const document of this.slots) {
      if (!document) continue;
      const { className, split } = this.rules.placementOf(document.file, document.index);
      if (className === document.className && split === document.split) continue;
      this.classes.remove(document);
      Object.assign(document, { className, split });
      this.classes.add(document);
      this.version++;
    }
  }

  private changed(): void {
    this.version++;
    this.sorted = undefined;
  }
}

function lastOf(values: Int32Array): number {
  return values[values.length - 1];
}
