import type { Command } from 'commander';
import { counted } from '../../base/figures';
import { listed } from '../../base/listed';
import { UserError } from '../../base/user-error';
import { DiskSources } from '../../host/workspace/disk-sources';
import { PendingChanges } from '../../host/workspace/pending-changes';
import { planSync, type LeftOutPage, type SyncedPage } from '../../lint/blocks/sync/plan';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, printJson, warn } from '../output';
import { printPatch } from '../patch';

const MOST_LISTED = 20;

interface SyncFlags extends WorkspaceFlags {
  readonly in: string;
  readonly write?: boolean;
}

export function registerSync(program: Command): void {
  defineCommand(program, {
    usage: 'sync <file:line>',
    summary: 'apply the block on that line, such as a menu, to the other pages that have it',
    examples: ['sync site/index.html:12 --in site', 'sync site/index.html:12 --in site --write'],
  })
    .requiredOption('--in <dir>', 'the site, from its root')
    .option('--write', 'change the files; without it, print the patch')
    .action(run);
}

async function run(spot: string, flags: SyncFlags): Promise<void> {
  const [, path, line] = /^(.+?):([1-9]\d*)(?::\d+)?$/s.exec(spot) ?? [];
  if (!path) throw new UserError(`${spot}: give a file and a line in it, such as index.html:12.`);
  const { workspace, corpus, documentsIn } = await load([flags.in, path], flags, { attributes: false });
  const sources = new DiskSources(workspace);
  const request = { source: documentsIn([path])[0], line: Number(line) - 1, targets: documentsIn([flags.in]) };
  const plan = await planSync(corpus, sources, request);

  const pending = new PendingChanges(workspace, sources);
  const possible = plan.changed.filter(({ file, text, edits }) => pending.edit(file, text, edits));
  const written = new Set(flags.write ? pending.write() : possible.map(({ file }) => file));
  const changed = possible.filter(({ file }) => written.has(file));
  const leftOut = [...plan.leftOut, ...[...pending.refusals].map(([file, reason]) => ({ file, reason }))];
  if (flags.json) {
    return printJson({
      block: plan.block,
      changed: changed.map(({ file, losses }) => ({ path: file, losses })),
      unchanged: plan.unchanged,
      leftOut: leftOut.map(({ file, reason }) => ({ path: file, reason })),
    });
  }
  if (!flags.write) printPatch(pending.changes);
  reportLeftOut(leftOut);
  reportLosses(changed, flags.write ? 'lost' : 'would lose');
  const { start, end } = plan.range;
  inform(
    `The ${plan.block} on lines ${start.line + 1} to ${end.line + 1} ${flags.write ? 'went' : 'would go'} to ` +
      `${counted(changed.length, 'page')}; ${plan.unchanged.length} had it already`,
  );
}

function reportLeftOut(pages: readonly LeftOutPage[]): void {
  for (const reason of new Set(pages.map((page) => page.reason))) {
    const files = pages.filter((page) => page.reason === reason).map(({ file }) => file);
    inform(`Left out, since ${reason}: ${listed(files, MOST_LISTED)}`);
  }
}

function reportLosses(pages: readonly SyncedPage[], verb: string): void {
  for (const { file, losses } of pages) {
    if (losses.length > 0) warn(`${file} ${verb} items of its own: ${listed(losses, MOST_LISTED)}`);
  }
}
