import { Option, type Command } from 'commander';
import { examplesText } from '../command';

export function registerLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk over standard input and output (the default)')
    // vscode-languageclient adds these two, and vscode-languageserver reads them from the arguments itself.
    .addOption(new Option('--node-ipc').hideHelp())
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .addHelpText('after', examplesText(['lsp --stdio']))
    .action(async (flags: { nodeIpc?: boolean }) => {
      const { startServer } = await import('../../lsp/server');
      startServer(flags.nodeIpc ? 'ipc' : 'stdio');
    });
}
