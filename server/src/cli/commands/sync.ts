import type { Command } from 'commander';
import { counted } from '../../base/figures';
import { groupBy } from '../../base/groups';
import { listed } from '../../base/listed';
import { UserError } from '../../base/user-error';
import { lastCommitOf } from '../../host/git/last-commit';
import { DiskSources } from '../../host/workspace/disk-sources';
import { PendingChanges } from '../../host/workspace/pending-changes';
import { planSync, type LeftOutPage, type SyncedPage, type SyncPlan } from '../../lint/blocks/sync/plan';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, printJson, warn } from '../output';
import { printPatch } from '../patch';

const MOST_LISTED = 20;

interface SyncFlags extends WorkspaceFlags {
  readonly in: string;
  readonly before?: string;
  readonly write?: boolean;
}

export function registerSync(program: Command): void {
  defineCommand(program, {
    usage: 'sync <file:line[:column]>',
    summary: 'make the edit of the block at that place, such as a menu, in the other pages that have the block',
    examples: ['sync site/index.html:12 --in site', 'sync site/index.html:12 --in site --write'],
  })
    .requiredOption('--in <dir>', 'the site, from its root')
    .option('--before <file>', 'a page that has the block as it was (default: the last commit, else the nearest copy)')
    .option('--write', 'change the files; without it, print the patch')
    .action(run);
}

async function run(spot: string, flags: SyncFlags): Promise<void> {
  const [, path, line, column] = /^(.+?):([1-9]\d*)(?::(\d+))?$/s.exec(spot) ?? [];
  if (!path) throw new UserError(`${spot}: give a file and a line in it, such as index.html:12.`);
  const { workspace, corpus, documentsIn } = await load([flags.in, path], flags, { attributes: false });
  const sources = new DiskSources(workspace);
  const [source] = documentsIn([path]);
  const committed = flags.before === undefined ? await lastCommitOf(source.file.path) : undefined;
  const plan = await planSync(corpus, sources, {
    source,
    line: Number(line) - 1,
    character: column ? Math.max(0, Number(column) - 1) : undefined,
    targets: documentsIn([flags.in]),
    earlier: committed && [committed],
    before: flags.before === undefined ? undefined : documentsIn([flags.before])[0],
  });

  const pending = new PendingChanges(workspace, sources);
  const possible = plan.changed.filter(({ file, text, edits }) => pending.edit(file, text, edits));
  const written = new Set(flags.write ? pending.write() : possible.map(({ file }) => file));
  const changed = possible.filter(({ file }) => written.has(file));
  const leftOut = [...plan.leftOut, ...[...pending.refusals].map(([file, reason]) => ({ file, reason }))];
  if (flags.json) {
    return printJson({
      block: plan.block,
      baseline: plan.baseline,
      changed: changed.map(({ file, losses }) => ({ path: file, losses })),
      unchanged: plan.unchanged,
      leftOut: leftOut.map(({ file, reason }) => ({ path: file, reason })),
    });
  }
  if (!flags.write) printPatch(pending.changes);
  reportLeftOut(leftOut);
  reportLosses(changed, flags.write ? 'lost' : 'would lose');
  reportBaseline(plan);
  if (changed.length > 0) reportUntouched(plan);
  const { start, end } = plan.range;
  inform(
    `The edit of the ${plan.block} on lines ${start.line + 1} to ${end.line + 1} ${flags.write ? 'went' : 'would go'} to ` +
      `${counted(changed.length, 'page')}; ${plan.unchanged.length} needed no change`,
  );
}

function reportLeftOut(pages: readonly LeftOutPage[]): void {
  for (const [reason, same] of groupBy(pages, (page) => page.reason)) {
    const files = same.map(({ file }) => file);
    inform(`Left out, since ${reason}: ${listed(files, MOST_LISTED)}`);
  }
}

function reportLosses(pages: readonly SyncedPage[], verb: string): void {
  const losses = pages.flatMap(({ file, losses }) => [...new Set(losses)].map((name) => ({ file, name })));
  for (const [name, same] of groupBy(losses, (loss) => loss.name)) {
    const files = same.map(({ file }) => file);
    warn(`${counted(files.length, 'page')} ${verb} ${name}: ${listed(files, MOST_LISTED)}`);
  }
}

function reportBaseline({ baseline }: SyncPlan): void {
  if (!baseline) return;
  const guess = ', the nearest copy, since git has no earlier version of the block. To name another page, use --before';
  inform(`The edit is the difference from ${baseline.name}${baseline.isGuess ? guess : ''}`);
  if (!baseline.passedOver) return;
  const others = counted(baseline.passedOver, 'other difference');
  inform(`Only links count as edited. To apply ${others} in wording too, use --before ${baseline.name}`);
}

function reportUntouched({ unchanged, twins }: SyncPlan): void {
  if (unchanged.length > 0) inform(`No change was needed in ${listed(unchanged, MOST_LISTED)}`);
  for (const { block, range } of twins) {
    inform(
      `The ${block} on line ${range.start.line + 1} has much the same links. It is another block, and is synced on its own`,
    );
  }
}
