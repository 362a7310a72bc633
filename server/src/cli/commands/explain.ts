import type { Command } from 'commander';
import { DEFAULT_SIGNATURES, explain } from '../../analysis/explanation/explain';
import { signatureRecordsOf, type SignatureRecord } from '../../api/records';
import { decimal, percent } from '../../base/figures';
import { DiskSources } from '../../host/workspace/disk-sources';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, print, printJson } from '../output';
import type { RecipeFlags } from '../recipe-flags';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly class?: string;
  readonly top: number;
}

export function registerExplain(program: Command): void {
  defineCommand(program, {
    usage: 'explain <dir>',
    summary: 'show the subtrees that mark each class',
    examples: ['explain site', 'explain site --class product --top 3'],
  })
    .option('--class <name>', 'only this class')
    .option('--top <n>', 'how many subtrees for each class', wholeNumberFlag(1), DEFAULT_SIGNATURES)
    .action(async (folder: string, flags: Flags) => {
      const loaded = await load([folder], flags, { attributes: false });
      const { top, smoothing } = flags;
      const signatures = explain(loaded.corpus.dataset(), { className: flags.class?.normalize(), top, smoothing });
      if (signatures.length === 0)
        inform('No subtree sets a class apart. Try --labels tag+class, or --order unordered.');
      (flags.json ? printJson : printSignatures)(
        await signatureRecordsOf(loaded.corpus, new DiskSources(loaded.workspace), signatures),
      );
    });
}

function printSignatures(signatures: readonly SignatureRecord[]): void {
  signatures.forEach(({ class: name, subtree, weight, by, shareInClass, shareElsewhere, example }, at) => {
    if (at > 0) print();
    if (name !== signatures[at - 1]?.class) print(name);
    const shares = `in ${percent(shareInClass)} of ${name}, ${percent(shareElsewhere)} of the rest`;
    print(`  ${by === 'presence' ? 'has' : 'lacks'} ${subtree}`);
    print(`    ${shares}; weight ${decimal(weight)}; ${example.path}:${example.line}:${example.column}`);
  });
}
