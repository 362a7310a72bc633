import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const CLI = path.resolve('dist/cli.js');
export const PROBE = path.resolve('test/bench/probe.cjs');
export const PEER = path.resolve('test/bench/peer.py');
const PEER_PROBE = `import resource, runpy, sys
sys.argv = sys.argv[1:]
runpy.run_path(sys.argv[0], run_name="__main__")
print("peak_kb=%d" % (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1)), file=sys.stderr)`;

const LEAST_SECONDS_A_ROUND = 4;

export interface Cost {
  seconds: number;
  megabytes: number;
}

export type Run = () => Cost;

export function quantile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

interface RunOptions {
  readonly env?: Record<string, string>;
  /** A file for standard input. */
  readonly input?: string;
  /** The exit code by which a checker only says that it found something. */
  readonly findingsCode?: number;
}

function costOf(program: string, args: string[], cwd: string, { env, input, findingsCode }: RunOptions = {}): Cost {
  const stdin = input === undefined ? 'ignore' : fs.openSync(input, 'r');
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: [stdin, 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - start) / 1000;
  if (stdin !== 'ignore') fs.closeSync(stdin);
  if (status !== 0 && status !== findingsCode) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  return { seconds, megabytes: Number(/peak_kb=(\d+)/.exec(stderr)?.[1]) / 1024 };
}

export function ours(cwd: string, args: string[], options: RunOptions = {}): Run {
  const all = { ...options, findingsCode: args[0] === 'check' ? 1 : undefined };
  return () => costOf(process.execPath, ['--require', PROBE, CLI, ...args, '--json'], cwd, all);
}

/** Another checker, whose memory is not measured. None unless it is on the PATH. */
export function tool(cwd: string, program: string, args: string[], findingsCode = 1): Run | undefined {
  if (spawnSync(program, ['--version']).status !== 0) return undefined;
  return () => costOf(program, args, cwd, { findingsCode });
}

export const python = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
  (program) => program && spawnSync(program, ['-c', 'import lxml, scipy, sklearn']).status === 0,
);

/** None where no Python has the peer's libraries. */
export function peer(cwd: string, args: string[]): Run | undefined {
  return python ? () => costOf(python, ['-c', PEER_PROBE, PEER, ...args], cwd) : undefined;
}

/**
 * Takes the runs in turn, so that a busy machine slows all alike, after one round that warms the disk cache. Quick
 * ones get more rounds, since a single hiccup is a large part of their time.
 */
export function medians(runs: Run[], rounds: number): Cost[] {
  for (const run of runs) run();
  const costs: Cost[][] = [];
  const end = performance.now() + 1000 * LEAST_SECONDS_A_ROUND * rounds;
  while (costs.length < rounds || performance.now() < end) costs.push(runs.map((run) => run()));
  return runs.map((_, at) => ({
    seconds: quantile(
      costs.map((round) => round[at].seconds),
      0.5,
    ),
    megabytes: quantile(
      costs.map((round) => round[at].megabytes),
      0.5,
    ),
  }));
}

export function printRow(...cells: string[]) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(...cells: string[]) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}
