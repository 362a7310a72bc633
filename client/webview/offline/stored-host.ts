import type { StoredAnswer, StoredComparisons } from '../../../server/src/lsp/protocol';
import { RequestError, type Host } from '../shared/host';
import type { Method, Params, Result } from '../shared/messages';

/** Answers a page from what the command line stored in the file. Nothing changes, and nothing is remembered. */
export class StoredHost implements Host {
  constructor(
    private readonly answers: readonly StoredAnswer[],
    private readonly comparisons: StoredComparisons,
    readonly documents: readonly string[] = [],
  ) {}

  /** A host for a page about these documents. */
  about(documents: readonly string[]): StoredHost {
    return new StoredHost(this.answers, this.comparisons, documents);
  }

  request<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
    if ('documents' in params) {
      const sentences = new Map(this.comparisons.documents.map(({ id, sentence }) => [id, sentence]));
      return Promise.resolve(params.documents.map((id) => sentences.get(id) ?? null) as Result<M>);
    }
    const weight = 'weight' in params ? params.weight : undefined;
    const answer = this.answers.find((stored) => stored.method === method && stored.weight === weight);
    if (answer?.result) return Promise.resolve(answer.result as Result<M>);
    return Promise.reject(
      new RequestError({ message: answer?.advice ?? 'This report does not hold that.', advice: true }),
    );
  }

  onChange(): void {}

  remember<State extends object>(initial: State): State {
    return { ...initial };
  }
}
