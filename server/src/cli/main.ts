import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { UserError } from '../base/user-error';
import { examplesText } from './command';
import { registerCheck } from './commands/check';
import { registerClassify } from './commands/classify';
import { registerCompare } from './commands/compare';
import { registerEvaluate } from './commands/evaluate';
import { registerExplain } from './commands/explain';
import { registerFamilies } from './commands/families';
import { registerKernel } from './commands/kernel';
import { registerLsp } from './commands/lsp';
import { registerReport } from './commands/report';
import { registerSimilar } from './commands/similar';
import { registerStats } from './commands/stats';
import { registerTranslations } from './commands/translations';
import { registerSync } from './commands/sync';
import { registerTrain } from './commands/train';
import { clearProgress, reportError } from './output';

const COMMANDS = [
  registerStats,
  registerKernel,
  registerSimilar,
  registerCompare,
  registerClassify,
  registerTrain,
  registerEvaluate,
  registerExplain,
  registerFamilies,
  registerCheck,
  registerTranslations,
  registerSync,
  registerReport,
  registerLsp,
];

const EXIT_BAD_CALL = 2;

async function main(): Promise<void> {
  const program = new Command('subtree-lens')
    .description('See XML, HTML, Markdown and tree files by their structure.')
    .version(version)
    .showHelpAfterError('(add --help for usage)')
    .exitOverride()
    .addHelpText('after', examplesText(['similar draft.html --in site', 'classify site', 'check site']));
  for (const register of COMMANDS) register(program);
  await program.parseAsync();
  clearProgress();
}

function fail(error: unknown): void {
  if (error instanceof UserError) reportError(error.message);
  else if (!(error instanceof CommanderError)) console.error(error);
  // Never 1, which would tell a CI job that `check` ran and found a warning.
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_BAD_CALL;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough.
    if (error.code !== 'EPIPE') fail(error);
    process.exit();
  });
}

main().catch(fail);
