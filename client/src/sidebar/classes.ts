import * as vscode from 'vscode';
import type { Signature } from '../../../server/src/lsp/protocol';
import { classIcon } from '../colours';
import type { Server } from '../server';
import { count, explainPrediction, oneLine, percent, predictionLabel, shorten } from '../text';
import { documentRow, revealCommand } from './document-row';
import { noteRow, pageOf, type Contents, type Page, type Row } from './row-view';

/** Leaves room for the figures in a side bar of the usual width. */
const LABEL_LENGTH = 18;

/** Without classes it is empty, and the manifest's welcome text says what to do. */
export async function loadClasses(server: Server, limit: number): Promise<Contents> {
  const { classes, unclassified } = await server.request('subtreeLens/overview', {});
  if (classes.length === 0) return { rows: [] };
  const { rows, more } = pageOf(classes, limit, ({ name, size }, index) => ({
    id: `class:${name}`,
    label: name,
    description: count(size, 'document'),
    tooltip: `Class ${name}: ${count(size, 'document')}`,
    iconPath: classIcon(index),
    children: (limit) => classMembers(server, name, limit, classes.length > 1),
  }));
  return {
    rows: unclassified > 0 ? [...rows, unclassifiedRow(server, unclassified)] : rows,
    more,
    message: classes.length === 1 ? 'Predictions and signatures need a second class.' : undefined,
  };
}

async function classMembers(server: Server, className: string, limit: number, hasRivals: boolean): Promise<Page> {
  const { ids, total } = await server.request('subtreeLens/documents', { className, limit });
  const signatures: Row = {
    id: 'signatures',
    label: 'Signatures',
    tooltip: `The structures that set ${className} apart from the other classes`,
    iconPath: new vscode.ThemeIcon('symbol-structure'),
    children: async (limit) => {
      const found = await server.request('subtreeLens/signatures', { className });
      return found.length > 0 ? pageOf(found, limit, signatureRow) : { rows: [noteRow('No structure sets it apart.')] };
    },
  };
  return { rows: [...(hasRivals ? [signatures] : []), ...ids.map((id) => documentRow(id))], more: total - ids.length };
}

function signatureRow(signature: Signature, index: number): Row {
  const [inside, outside] = [percent(signature.shareInClass), percent(signature.shareElsewhere)];
  const present = signature.by === 'presence';
  const meaning = `${present ? 'Marks' : 'Its absence marks'} ${signature.class}`;
  return {
    id: String(index),
    label: `${present ? '' : 'no '}${shorten(oneLine(signature.subtree), LABEL_LENGTH)}`,
    description: `in ${inside}, others ${outside}`,
    tooltip: `${meaning}: in ${inside} of its documents, and ${outside} of the rest.\n\n${signature.subtree}`,
    iconPath: new vscode.ThemeIcon(present ? 'diff-added' : 'diff-removed'),
    command: revealCommand(signature.example),
  };
}

function unclassifiedRow(server: Server, size: number): Row {
  return {
    id: 'unclassified',
    label: 'No class',
    description: count(size, 'document'),
    tooltip: 'Documents without a class, each with the one predicted for it',
    iconPath: new vscode.ThemeIcon('circle-large-outline'),
    contextValue: 'subtreeLens.unclassified',
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
    children: async (limit) => {
      const { ids, total, predictions } = await server.request('subtreeLens/documents', { className: null, limit });
      const rows = ids.map((id, index) => {
        const prediction = predictions[index];
        if (!prediction) return documentRow(id);
        return { ...documentRow(id, predictionLabel(prediction)), tooltip: explainPrediction(id, prediction) };
      });
      return { rows, more: total - ids.length };
    },
  };
}
