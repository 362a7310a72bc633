import type { Command } from 'commander';
import { addWorkspaceFlags } from './flags';
import { expandPathArguments } from './path-arguments';
import { addRecipeFlags } from './recipe-flags';

export interface CommandText {
  /** The name and arguments, such as `compare <a> <b>`. */
  readonly usage: string;
  readonly summary: string;
  /** Whole command lines, without the program's name. */
  readonly examples: readonly string[];
}

/** A command with the shared flags. Add its own flags and its action to what this gives. */
export function defineCommand(program: Command, { usage, summary, examples }: CommandText): Command {
  const command = program.command(usage).description(summary).addHelpText('after', examplesText(examples));
  command.hook('preAction', expandPathArguments);
  return addRecipeFlags(addWorkspaceFlags(command)).optionsGroup('Options:');
}

export function examplesText(examples: readonly string[]): string {
  return ['\nExamples:', ...examples.map((example) => `  subtree-lens ${example}`)].join('\n');
}
