import type { Command } from 'commander';
import { translations, type LanguageOverview } from '../../api/translations';
import { counted, integer } from '../../base/figures';
import { tagOfName } from '../../base/languages';
import { UserError } from '../../base/user-error';
import { defineCommand } from '../command';
import { wholeNumberFlag, type WorkspaceFlags } from '../flags';
import { load } from '../load';
import { inform, print, printJson, printTable, showProgress } from '../output';

interface Flags extends WorkspaceFlags {
  readonly language?: string;
  readonly top: number;
}

const NONE_FOUND =
  'No translations were found. Their paths must differ from those of their sources by a language code, as ' +
  'de/intro.html and intro.de.html do, or be named under "translations" in .subtree-lens.json.';

export function registerTranslations(program: Command): void {
  defineCommand(program, {
    usage: 'translations <dir...>',
    summary: 'list the pages of each language that are current, behind, untranslated and orphaned',
    examples: ['translations manual', 'translations manual --language de --top 50', 'translations manual --json'],
  })
    .option('--language <code>', 'only this language')
    .option('--top <n>', 'how many pages of each kind the tables list', wholeNumberFlag(1), 10)
    .action(async (given: string[], flags: Flags) => {
      const { workspace } = await load(given, flags, { attributes: true, content: true, readsPairs: true });
      const languages = only(flags.language, await translations(workspace, { progress: showProgress }));
      if (languages.length === 0) inform(NONE_FOUND);
      if (flags.json) printJson(languages);
      else if (languages.length > 0) printOverview(languages, flags.top);
    });
}

function only(name: string | undefined, languages: LanguageOverview[]): LanguageOverview[] {
  if (name === undefined || languages.length === 0) return languages;
  const chosen = languages.filter(({ language }) => language === name || language === tagOfName(name));
  if (chosen.length > 0) return chosen;
  const known = languages.map(({ language }) => language).sort();
  throw new UserError(`There is no translation into "${name}". The languages are ${known.join(', ')}.`);
}

function printOverview(languages: readonly LanguageOverview[], top: number): void {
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
    const hasFaults = behind.some(({ faults }) => faults);
    list(
      [`${language}: behind`, 'missing blocks', 'extra blocks', ...(hasFaults ? ['faulty messages'] : [])],
      behind.map(({ path, missing, extra, faults = 0 }) => [path, missing, extra, ...(hasFaults ? [faults] : [])]),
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
  const hint = languages.some(({ behind }) => behind.length > 0) ? '"subtree-lens check" names the blocks. ' : '';
  inform(`${hint}A change of wording alone is not seen.`);
}
