import type { Command } from 'commander';
import { findFamilies, type Family } from '../../similarity/families';
import { defineCommand } from '../command';
import type { WorkspaceFlags } from '../flags';
import { load } from '../load';
import { print, printJson, printTable, showProgress } from '../output';

const MEMBERS_SHOWN = 2;

export function registerFamilies(program: Command): void {
  defineCommand(program, {
    usage: 'families <dir...>',
    summary: 'group documents by structure, without classes',
    examples: ['families crawl', 'families crawl --json'],
  }).action(async (given: string[], flags: WorkspaceFlags) => {
    const { corpus } = await load(given, flags, { attributes: true });
    const families = findFamilies(corpus.dataset(), showProgress);
    if (flags.json) printJson(families);
    else printFamilies(families, corpus.documentCount);
  });
}

function printFamilies(families: readonly Family[], documents: number): void {
  if (families.length === 0) return print('No families: no three documents are alike.');
  printTable(
    ['family', 'documents', 'for example'],
    families.map(({ name, members }) => [name, members.length, members.slice(0, MEMBERS_SHOWN).join(', ')]),
  );
  const outside = families.reduce((rest, { members }) => rest - members.length, documents);
  print();
  print(`In no family: ${outside} of ${documents}. Add --json to list every member.`);
}
