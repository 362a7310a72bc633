import type { Corpus } from './corpus';

/** Wraps `compute` so that it runs once for each key, until the corpus changes. */
export function memoized<Value, Key = void>(compute: (corpus: Corpus, key: Key) => Value): typeof compute {
  const memos = new WeakMap<Corpus, { revision: number; values: Map<Key, Value> }>();
  return (corpus, key) => {
    let memo = memos.get(corpus);
    if (memo?.revision !== corpus.revision)
      memos.set(corpus, (memo = { revision: corpus.revision, values: new Map() }));
    if (!memo.values.has(key)) memo.values.set(key, compute(corpus, key));
    return memo.values.get(key) as Value;
  };
}
