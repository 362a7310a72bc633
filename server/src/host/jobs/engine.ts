/** V8's settings, which hold for all threads of the process. The library leaves them alone. */
import v8 from 'node:v8';
import vm from 'node:vm';

/** That of Node 20. Others have other flags, and complain of unknown ones. */
const IS_MEASURED_ENGINE = process.versions.v8.startsWith('11.');

/** Optimised code then comes sooner, and compiling it no longer takes a core. Training is no slower for it. */
export function inlineLess(): void {
  if (IS_MEASURED_ENGINE) v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}

/**
 * A file's garbage then dies with it, and needs no fresh pages. Gives the function that lets the generation grow again.
 * So does the start of any worker.
 */
export function holdYoungGeneration(): () => void {
  const set = (held: boolean): void => {
    if (IS_MEASURED_ENGINE) v8.setFlagsFromString(`--semi-space-growth-factor=${held ? 1 : 2}`);
  };
  set(true);
  return () => set(false);
}

/** Collects once the heap has grown by this much, and not at several times its live size. */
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
