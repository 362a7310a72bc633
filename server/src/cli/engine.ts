import v8 from 'node:v8';
import vm from 'node:vm';

/** That of Node 20, where this saves a tenth of the time. Others have other flags, and complain of unknown ones. */
const IS_MEASURED_ENGINE = process.versions.v8.startsWith('11.');

/** V8 is set for programs that run for hours, and reading a folder is mostly over in a second. */
export async function tunedForReading(read: () => Promise<void>): Promise<void> {
  if (!IS_MEASURED_ENGINE) return read();
  // Less inlining: optimised code comes sooner, and compiling it no longer takes a core. Training is no slower for it.
  v8.setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  // A file's garbage dies with it, and a young generation that stays small needs no fresh pages.
  v8.setFlagsFromString('--semi-space-growth-factor=1');
  try {
    await read();
  } finally {
    v8.setFlagsFromString('--semi-space-growth-factor=2');
  }
}

/**
 * Over a long stream V8 would let its heap grow by up to 100 MB, though nothing stays alive. Only for small documents
 * is the young generation held too: large ones are read a third faster with a large one.
 */
export function keepHeapSmall({ smallDocuments }: { smallDocuments: boolean }): void {
  if (!IS_MEASURED_ENGINE) return;
  if (smallDocuments) v8.setFlagsFromString('--semi-space-growth-factor=1');
  v8.setFlagsFromString('--heap-growing-percent=30');
  v8.setFlagsFromString('--expose-gc');
  // The heap's limit follows the live data only from the first full collection on.
  vm.runInNewContext('gc()');
}
