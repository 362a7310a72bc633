/** The Translations view: each language, and its pages by their state. */
import * as vscode from 'vscode';
import type { LanguageOverview } from '../../../server/src/lsp/protocol';
import type { Server } from '../server';
import { count, describeGap, integer, languageName } from '../text';
import { documentRow } from './document-row';
import { pageOf, type Contents, type Row } from './row-view';

export async function loadTranslations(server: Server, limit: number): Promise<Contents> {
  const languages = await server.request('subtreeLens/translations', {});
  return pageOf(languages, limit, (language) => languageRow(language, languages.length === 1));
}

function languageRow(overview: LanguageOverview, isOnly: boolean): Row {
  const { language, current, behind, untranslated, orphaned } = overview;
  const counts = Object.entries({ behind, untranslated, orphaned, current })
    .filter(([, pages]) => pages.length > 0)
    .map(([state, pages]) => `${integer(pages.length)} ${state}`);
  return {
    id: `language:${language}`,
    label: languageName(language),
    description: counts.join(' · '),
    tooltip: `${languageName(language)}: ${counts.join(', ')}`,
    iconPath: new vscode.ThemeIcon('globe'),
    collapsibleState: isOnly ? vscode.TreeItemCollapsibleState.Expanded : vscode.TreeItemCollapsibleState.Collapsed,
    children: () => ({ rows: stateRows(overview) }),
  };
}

function stateRows({ current, behind, untranslated, orphaned }: LanguageOverview): Row[] {
  const translationRow = (id: string, note?: string): Row => ({
    ...documentRow(id, { note }),
    contextValue: 'subtreeLens.translation',
  });
  const behindRows = stateRow(
    'Behind',
    'warning',
    'with other blocks than the source, or a reworded source',
    behind,
    (page) => translationRow(page.path, describeGap(page)),
  );
  return [
    ...behindRows.map((row) => ({ ...row, collapsibleState: vscode.TreeItemCollapsibleState.Expanded })),
    ...stateRow('Untranslated', 'circle-large-outline', 'with no translation', untranslated, (id) => documentRow(id)),
    ...stateRow('Orphaned', 'question', 'with no source', orphaned, (id) => documentRow(id)),
    ...stateRow(
      'Current',
      'check',
      'with the blocks of the source, and no rewording that git knows of',
      current,
      ({ path }) => translationRow(path),
    ),
  ];
}

/** Gives the row that holds the pages in one state, or no row if there are no such pages. */
function stateRow<Page>(
  label: string,
  icon: string,
  meaning: string,
  pages: readonly Page[],
  toRow: (page: Page) => Row,
): Row[] {
  const description = count(pages.length, 'page');
  const row: Row = {
    id: label,
    label,
    description,
    tooltip: `${label}: ${description} ${meaning}.`,
    iconPath: new vscode.ThemeIcon(icon),
    children: (limit) => pageOf(pages, limit, toRow),
  };
  return pages.length > 0 ? [row] : [];
}
