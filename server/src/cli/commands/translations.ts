import type { Command } from 'commander';
import { originalsIn } from '../../api/history';
import { onlyLanguage, translations, type LanguageOverview } from '../../api/translations';
import { counted, integer } from '../../base/figures';
import { HISTORY_JOBS } from '../../host/history/jobs';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, print, printJson, printTable, showProgress } from '../output';

interface Flags extends WorkspaceFlags {
  readonly language?: string;
  readonly top: number;
  readonly history: boolean;
}

const NONE_FOUND =
  'No translations were found. Their paths must differ from those of their sources by a language code, as ' +
  'de/intro.html and intro.de.html do, or be named under "translations" in .subtree-lens.json.';

/** Each of these counts gets a column only if it is above zero for some page. */
const OTHER_COUNTS = [
  ['faults', 'faulty messages'],
  ['reworded', 'reworded'],
] as const;

export function registerTranslations(program: Command): void {
  defineCommand(program, {
    usage: 'translations <dir...>',
    summary: 'list the pages of each language that are current, behind, untranslated and orphaned',
    examples: ['translations manual', 'translations manual --language de --top 50', 'translations manual --json'],
  })
    .option('--language <code>', 'only this language')
    .option('--top <n>', 'how many pages of each kind the tables list', wholeNumberFlag(1), 10)
    .option('--no-history', 'run no git, and so find no reworded source')
    .action(async (given: string[], flags: Flags) => {
      const { workspace } = await load(given, flags, { attributes: true, content: true, readsPairs: true });
      const originals = flags.history
        ? await originalsIn(workspace, { jobs: HISTORY_JOBS, onNote: inform })
        : undefined;
      const languages = onlyLanguage(
        flags.language,
        await translations(workspace, { progress: showProgress, originals }),
      );
      if (languages.length === 0) inform(NONE_FOUND);
      if (flags.json) printJson(languages);
      else if (languages.length > 0) printOverview(languages, flags.top, originals !== undefined);
    });
}

function printOverview(languages: readonly LanguageOverview[], top: number, hasHistory: boolean): void {
  printTable(
    ['language', 'current', 'behind', 'untranslated', 'orphaned'],
    languages.map(({ language, current, behind, untranslated, orphaned }) => [
      language,
      ...[current, behind, untranslated, orphaned].map(({ length }) => integer(length)),
    ]),
  );
  for (const { language, behind, untranslated, orphaned } of languages) {
    const list = (header: string[], rows: (string | number)[][]): void => {
      if (rows.length === 0) return;
      print();
      printTable(header, rows.slice(0, top));
      if (rows.length > top) print(`and ${counted(rows.length - top, 'more page')}`);
    };
    const others = OTHER_COUNTS.filter(([field]) => behind.some((page) => page[field]));
    list(
      [`${language}: behind`, 'missing blocks', 'extra blocks', ...others.map(([, heading]) => heading)],
      behind.map((page) => [page.path, page.missing, page.extra, ...others.map(([field]) => page[field] ?? 0)]),
    );
    list(
      [`${language}: untranslated`],
      untranslated.map((path) => [path]),
    );
    list(
      [`${language}: orphaned`],
      orphaned.map((path) => [path]),
    );
  }
  if (languages.some(({ behind }) => behind.length > 0)) inform('"subtree-lens check" names the blocks.');
  if (!hasHistory) inform('Without git history, a change of wording alone is not seen.');
}
