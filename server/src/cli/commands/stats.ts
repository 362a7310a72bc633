import type { Command } from 'commander';
import { integer } from '../../base/figures';
import { statsOf, type Stats } from '../../index/corpus/stats';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { print, printJson, printTable } from '../output';

export function registerStats(program: Command): void {
  defineCommand(program, {
    usage: 'stats <path...>',
    summary: 'count files, trees, nodes and distinct subtrees',
    examples: ['stats docs', 'stats docs --order unordered --json'],
  }).action(async (given: string[], flags: WorkspaceFlags) => {
    const { corpus } = await load(given, flags, { attributes: false });
    (flags.json ? printJson : printStats)(statsOf(corpus));
  });
}

function printStats({ files, trees, nodes, vertices, classes, skipped, partlyRead }: Stats): void {
  const counts = [files, trees, nodes, vertices, skipped.length, partlyRead.length];
  printTable(['files', 'trees', 'nodes', 'distinct subtrees', 'skipped', 'partly read'], [counts.map(integer)]);
  if (classes.length === 0) return;
  print();
  printTable(
    ['class', 'documents'],
    classes.map(({ name, size }) => [name, integer(size)]),
  );
}
