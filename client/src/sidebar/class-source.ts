/** The first row of the Classes view, which says where the classes come from, and the commands that change it. */
import * as vscode from 'vscode';
import type { ClassSourceStatus } from '../../../server/src/lsp/protocol';
import { registerCommand, withProgress } from '../commands';
import type { Server } from '../server';
import type { Row } from './row-view';

const CHOOSE = 'subtreeLens.chooseClassSource';

interface Choice extends vscode.QuickPickItem {
  /** The value for the configuration. It is missing for the choice in which the user has yet to name an attribute. */
  readonly source?: string;
}

const CHOICES: readonly Choice[] = [
  {
    source: 'folder',
    label: '$(folder) Folders',
    detail: 'Each folder is a kind. A file unlike its folder gets a warning.',
  },
  { source: 'root', label: '$(code) Root elements', detail: 'Such as task, concept and reference.' },
  { source: 'family', label: '$(layers) Families', detail: 'Files that are built alike, wherever they lie.' },
  {
    label: '$(mention) An attribute of the root element, or a key…',
    detail: 'Such as article-type, or layout in the front matter.',
  },
];

export function registerClassSourceCommands(server: Server): vscode.Disposable {
  const use = (source: string): Promise<unknown> =>
    withProgress('Changing the classes', (token) => server.request('subtreeLens/setClassSource', { source }, token));
  return vscode.Disposable.from(
    registerCommand(server, 'subtreeLens.classesFromFolders', () => use('folder')),
    registerCommand(server, 'subtreeLens.classesFromRoots', () => use('root')),
    registerCommand(server, 'subtreeLens.classesFromFamilies', () => use('family')),
    registerCommand(server, CHOOSE, async () => {
      const source = await pickSource(await server.request('subtreeLens/classSource', {}));
      if (source !== undefined) await use(source);
    }),
  );
}

export function classSourceRow({ source, isConfigured, reason }: ClassSourceStatus): Row {
  const label = labelOf(source);
  return {
    id: 'source',
    label,
    description: isConfigured ? 'as configured' : source === 'stated' ? undefined : 'a guess',
    tooltip: `${label}. ${reason} Click to change it.`,
    iconPath: new vscode.ThemeIcon('settings'),
    contextValue: 'subtreeLens.classSource',
    command: { title: 'Choose Where Classes Come From', command: CHOOSE },
  };
}

function labelOf(source: ClassSourceStatus['source']): string {
  switch (source) {
    case 'folder':
      return 'From folders';
    case 'root':
      return 'From root elements';
    case 'family':
      return 'From families';
    case 'stated':
      return 'From your table or globs';
    case 'nothing':
      return 'No classes';
    default:
      return `From ${source}`;
  }
}

async function pickSource({ source, reason }: ClassSourceStatus): Promise<string | undefined> {
  const isInUse = (choice: Choice): boolean => (choice.source ? choice.source === source : source.startsWith('@'));
  const picked = await vscode.window.showQuickPick(
    CHOICES.map((choice) => ({ ...choice, description: isInUse(choice) ? 'in use' : undefined })),
    { title: 'Where Classes Come From (Saved in .subtree-lens.json)', placeHolder: reason },
  );
  if (!picked || picked.source) return picked?.source;
  const name = await vscode.window.showInputBox({
    title: 'The Attribute of the Root Element, or the Key, That Gives the Class',
    placeHolder: 'article-type',
    value: source.startsWith('@') ? source.slice(1) : undefined,
    validateInput: (text) => (/^@?[^\s@]+$/.test(text.trim()) ? undefined : 'Give the name of one attribute or key.'),
  });
  return name === undefined ? undefined : `@${name.trim().replace(/^@/, '')}`;
}
