import type { Command } from 'commander';
import { findFamilies, type Family } from '../../analysis/similarity/families';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { print, printJson, printTable, showProgress } from '../output';

const MEMBERS_SHOWN = 2;

interface Flags extends WorkspaceFlags {
  readonly depth: number;
}

export function registerFamilies(program: Command): void {
  defineCommand(program, {
    usage: 'families <dir...>',
    summary: 'group documents by structure, without classes',
    examples: ['families crawl', 'families crawl --depth 2', 'families crawl --json'],
  })
    .option('--depth <n>', 'how many levels of families the table shows', wholeNumberFlag(1), 1)
    .action(async (given: string[], flags: Flags) => {
      const { corpus } = await load(given, flags, { attributes: true });
      const families = findFamilies(corpus.dataset(), showProgress);
      if (flags.json) printJson(families);
      else printFamilies(families, corpus.documentCount, flags.depth);
    });
}

function printFamilies(families: readonly Family[], documents: number, depth: number): void {
  if (families.length === 0) return print('No families: no three documents are alike.');
  const rowsOf = ({ name, members, finer }: Family, level: number): (string | number)[][] => [
    ['· '.repeat(level) + name, members.length, finer.length, members.slice(0, MEMBERS_SHOWN).join(', ')],
    ...(level + 1 < depth ? finer.flatMap((family) => rowsOf(family, level + 1)) : []),
  ];
  printTable(
    ['family', 'documents', 'finer', 'for example'],
    families.flatMap((family) => rowsOf(family, 0)),
  );
  const outside = families.reduce((rest, { members }) => rest - members.length, documents);
  print();
  const hasFiner = depth === 1 && families.some(({ finer }) => finer.length > 0);
  const more = hasFiner ? '--depth 2 to see the finer families, or ' : '';
  print(`In no family: ${outside} of ${documents}. Add ${more}--json to list every member.`);
}
