/** V8's settings, which hold for all threads of the process. The library leaves them alone. docs/speed.md says what each gains. */
import v8 from 'node:v8';
import vm from 'node:vm';

/** These are the versions of V8 in Node 20 to 24. A later one may lack a flag, and would then complain on standard error. */
const IS_MEASURED_ENGINE = /^1[1-3]\./.test(process.versions.v8);

/** Makes V8 inline less, so that it spends less time on compiling the readers, which each thread does anew. */
export function inlineLess(): void {
  if (IS_MEASURED_ENGINE) v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}

/**
 * Keeps the young generation at its first size, which is enough for the garbage of a small file. Returns a function that
 * lets it grow again. Starting a worker also lets it grow.
 */
export function holdYoungGeneration(): () => void {
  const set = (held: boolean): void => {
    if (IS_MEASURED_ENGINE) v8.setFlagsFromString(`--semi-space-growth-factor=${held ? 1 : 2}`);
  };
  set(true);
  return () => set(false);
}

/** Makes V8 collect once the heap has grown by this much, and not at several times its live size. */
export function limitOldGeneration(percent: number): void {
  v8.setFlagsFromString(`--heap-growing-percent=${percent}`);
  // V8 sets the heap's limit only after a full collection, so until the next one the old limit would hold.
  v8.setFlagsFromString('--expose-gc');
  vm.runInNewContext('gc()');
}

/**
 * Over a long stream V8 would let its heap grow by up to 100 MB, though nothing stays alive. Only for small documents
 * is the young generation held too: large ones are read a third faster with a large one.
 */
export function keepHeapSmall({ smallDocuments }: { smallDocuments: boolean }): void {
  if (!IS_MEASURED_ENGINE) return;
  if (smallDocuments) holdYoungGeneration();
  limitOldGeneration(30);
}
