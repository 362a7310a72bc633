// Loaded into a measured Node process. It writes a line about its memory on SIGUSR2, and at exit.
const { isMainThread } = process.getBuiltinModule('node:worker_threads');
const { writeSync } = process.getBuiltinModule('node:fs');

function report() {
  globalThis.gc?.();
  const { heapUsed, rss } = process.memoryUsage();
  writeSync(2, `\npeak_kb=${process.resourceUsage().maxRSS} heap_bytes=${heapUsed} resident_bytes=${rss}\n`);
}

if (isMainThread) process.on('exit', report).on('SIGUSR2', report);
