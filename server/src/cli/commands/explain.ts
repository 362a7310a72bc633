import type { Command } from 'commander';
import { DEFAULT_SIGNATURES, explain } from '../../explanation/explain';
import type { Signature } from '../../classification/results';
import { locate } from '../../source/outline';
import { DiskSources } from '../../workspace/disk-sources';
import { defineCommand } from '../command';
import { decimal, percent } from '../../base/figures';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load, type Loaded } from '../load';
import { inform, print, printJson } from '../output';
import type { RecipeFlags } from '../recipe-flags';

interface Flags extends WorkspaceFlags, RecipeFlags {
  readonly class?: string;
  readonly top: number;
}

interface LocatedSignature extends Omit<Signature, 'example'> {
  /** Line and column are from 1. */
  readonly example: { readonly id: string; readonly path: string; readonly line: number; readonly column: number };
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
      (flags.json ? printJson : printSignatures)(await withLocations(loaded, signatures));
    });
}

async function withLocations(
  { corpus, workspace }: Loaded,
  signatures: readonly Signature[],
): Promise<LocatedSignature[]> {
  const sources = new DiskSources(workspace);
  const located: LocatedSignature[] = [];
  for (const signature of signatures) {
    const id = signature.example.document;
    const place = await locate(corpus, sources, signature.example);
    const { line, character } = place?.range.start ?? { line: 0, character: 0 };
    located.push({ ...signature, example: { id, path: place?.file ?? id, line: line + 1, column: character + 1 } });
  }
  return located;
}

function printSignatures(signatures: readonly LocatedSignature[]): void {
  signatures.forEach(({ class: name, subtree, weight, by, shareInClass, shareElsewhere, example }, at) => {
    if (at > 0) print();
    if (name !== signatures[at - 1]?.class) print(name);
    const shares = `in ${percent(shareInClass)} of ${name}, ${percent(shareElsewhere)} of the rest`;
    print(`  ${by === 'presence' ? 'has' : 'lacks'} ${subtree}`);
    print(`    ${shares}; weight ${decimal(weight)}; ${example.path}:${example.line}:${example.column}`);
  });
}
