import v8 from 'node:v8';
import vm from 'node:vm';

const FLAGS = [
  // Less inlining: the optimised readers come sooner, and compiling them no longer takes a core.
  { name: 'max-inlined-bytecode-size-cumulative', usual: 920, reading: 150 },
  // A file's garbage dies with it, and a young generation that stays small needs no fresh pages.
  { name: 'semi-space-growth-factor', usual: 2, reading: 1 },
];

/** That of Node 20, where this saves a tenth of the time. Others have other flags, and complain of unknown ones. */
const IS_MEASURED_ENGINE = process.versions.v8.startsWith('11.');

/** V8 is set for programs that run for hours, and reading a folder is mostly over in a second. */
export async function tunedForReading(read: () => Promise<void>): Promise<void> {
  setFlags('reading');
  try {
    await read();
  } finally {
    setFlags('usual');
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

function setFlags(purpose: 'usual' | 'reading'): void {
  if (IS_MEASURED_ENGINE) for (const flag of FLAGS) v8.setFlagsFromString(`--${flag.name}=${flag[purpose]}`);
}
