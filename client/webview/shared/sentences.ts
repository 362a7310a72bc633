import { h } from './dom';
import type { Host } from './host';

/** Asks for the sentences of all the documents that one redraw names in one request, and keeps them until a change. */
class Sentences {
  private readonly known = new Map<string, Promise<string | null>>();
  private batch: { documents: string[]; answer: Promise<(string | null)[]> } | undefined;

  constructor(private readonly host: Host) {
    host.onChange(() => this.known.clear());
  }

  of(id: string): Promise<string | null> {
    const known = this.known.get(id);
    if (known) return known;
    const { documents, answer } = (this.batch ??= this.startBatch());
    const place = documents.push(id) - 1;
    const found = answer.then((sentences) => sentences[place] ?? null);
    this.known.set(id, found);
    return found;
  }

  private startBatch(): NonNullable<Sentences['batch']> {
    const documents: string[] = [];
    const answer = Promise.resolve().then(() => {
      this.batch = undefined;
      // A list is of use without its sentences too.
      return this.host.request('subtreeLens/sentences', { documents }, new AbortController().signal).catch(() => []);
    });
    return { documents, answer };
  }
}

const byHost = new WeakMap<Host, Sentences>();

/** An element that gets the sentence of a treebank's tree when that is known, and stays empty for other documents. */
export function sentence(host: Host, id: string): HTMLElement {
  const sentences = byHost.get(host) ?? new Sentences(host);
  byHost.set(host, sentences);
  const element = h('span', { class: 'sentence' });
  void sentences.of(id).then((text) => element.append(text ?? ''));
  return element;
}
