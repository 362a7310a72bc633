import * as vscode from 'vscode';
import type { Family, Overview } from '../../../server/src/lsp/protocol';
import type { ActiveDocument } from '../active-document';
import { registerCommand } from '../commands';
import { setContext } from '../context-keys';
import { onDidChangeSimilarity } from '../features/similarity-choice';
import { EXTENSIONS } from '../file-types';
import { onDidChangeConfig, onDidChangeIndex, onDidChangeModel, Refresher } from '../refresher';
import type { Server } from '../server';
import { count, integer, splitId } from '../text';
import { registerClassSourceCommands } from './class-source';
import { ClassRows } from './classes';
import { documentRow } from './document-row';
import { pageOf, RowView, type Contents, type Row } from './row-view';
import { loadFormats, registerFormatToggle } from './formats';
import { loadSimilar } from './similar';
import { loadTranslations } from './translations';

export function registerSidebar(server: Server, active: ActiveDocument): vscode.Disposable {
  const classRows = new ClassRows(server);
  const classes = new RowView(server, 'subtreeLens.classes', (limit) => classRows.load(limit));
  const similar = new RowView(server, 'subtreeLens.similar', () => loadSimilar(server, active.current?.id));
  const families = new RowView(server, 'subtreeLens.families', (limit) => loadFamilies(server, limit));
  const translations = new RowView(server, 'subtreeLens.translations', (limit) => loadTranslations(server, limit));
  const skipped = new RowView(server, 'subtreeLens.skipped', (limit) => loadSkipped(server, limit));
  const formats = new RowView(server, 'subtreeLens.formats', () => loadFormats(server));
  const state = new Refresher(server, () => publishState(server));
  state.schedule();
  return vscode.Disposable.from(
    registerClassSourceCommands(server),
    classes,
    similar,
    families,
    translations,
    skipped,
    formats,
    registerFormatToggle(server),
    state,
    onDidChangeIndex(server, () => {
      for (const view of [classes, similar, families, translations, skipped, formats]) view.refresh();
      state.schedule();
    }),
    onDidChangeConfig(server, () => {
      classes.refresh();
      translations.refresh();
      formats.refresh();
      state.schedule();
    }),
    onDidChangeModel(server, classes.refresh),
    active.onDidChange(similar.refresh),
    onDidChangeSimilarity(similar.refresh),
    registerCommand(server, 'subtreeLens.compareWithActive', ({ document }: Row) =>
      vscode.commands.executeCommand('subtreeLens.compare', active.current?.id, document),
    ),
  );
}

/** Picks which views and which of the manifest's welcome texts are shown. */
async function publishState(server: Server): Promise<void> {
  const { phase } = server.status;
  if (phase === 'stopped' || phase === 'indexing') return setContext('state', phase);
  const { documents, classes, skipped } = await server.request('subtreeLens/overview', {});
  setContext('state', documents === 0 ? 'empty' : classes.length === 0 ? 'unclassified' : 'classified');
  setContext('hasSkipped', skipped.length > 0);
  const formats = await server.request('subtreeLens/formats', {});
  const optional = formats.flatMap(({ isRead, extensions }) => (isRead ? extensions.map((end) => `.${end}`) : []));
  setContext('hasFormats', formats.length > 0);
  setContext('extensions', [...EXTENSIONS, ...optional]);
  setContext('hasTranslations', (await server.request('subtreeLens/languages', {})).length > 0);
}

async function loadFamilies(server: Server, limit: number): Promise<Contents> {
  if (server.status.phase === 'indexing') return { rows: [], message: 'Families are found once all files are read.' };
  const families = await server.request('subtreeLens/families', {});
  setContext('hasFamilies', families.length > 0);
  if (families.length === 0) return { rows: [], message: 'No families: too few documents are built alike.' };
  return pageOf(families, limit, familyRow);
}

/** It opens into its finer families, and then the members that are in none of them. */
function familyRow({ name, members, finer, mixed }: Family): Row {
  const documents = count(members.length, 'document');
  return {
    id: `family:${name}`,
    label: name,
    description: documents,
    tooltip: mixed ? `${documents} in small families` : `Family ${name}: ${documents} that are built alike`,
    iconPath: new vscode.ThemeIcon('layers'),
    children: (limit) => {
      const inFiner = new Set(finer.flatMap((family) => family.members));
      const rest = members.filter((id) => !inFiner.has(id));
      return pageOf([...finer, ...rest], limit, (item) =>
        typeof item === 'string' ? documentRow(item, { under: name }) : familyRow(item),
      );
    },
  };
}

async function loadSkipped(server: Server, limit: number): Promise<Contents> {
  const { skipped } = await server.request('subtreeLens/overview', {});
  return { ...pageOf(skipped, limit, skippedRow), description: integer(skipped.length) };
}

function skippedRow({ file, uri, reason }: Overview['skipped'][number]): Row {
  return {
    id: `file:${uri}`,
    label: splitId(file).name,
    description: reason,
    tooltip: `${file}: ${reason}`,
    iconPath: new vscode.ThemeIcon('circle-slash'),
    command: { title: 'Open', command: 'vscode.open', arguments: [vscode.Uri.parse(uri)] },
  };
}
