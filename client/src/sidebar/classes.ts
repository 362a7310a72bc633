import * as vscode from 'vscode';
import type { ClassSourceStatus, Signature } from '../../../server/src/lsp/protocol';
import { classIcon } from '../colours';
import type { Server } from '../server';
import { count, explainPrediction, oneLine, percent, predictionLabel, shorten } from '../text';
import { classSourceRow } from './class-source';
import { documentRow, revealCommand } from './document-row';
import { noteRow, pageOf, type Contents, type Page, type Row } from './row-view';

/** In characters. This leaves room for a signature's figures in a side bar of the usual width. */
const LABEL_LENGTH = 14;

const SET_CLASS: Row = {
  id: 'set-class',
  label: 'Set Class…',
  tooltip: 'Label a few files, and the rest are predicted.',
  iconPath: new vscode.ThemeIcon('tag'),
  command: { title: 'Set Class…', command: 'subtreeLens.setClass' },
};

/** The rows of the Classes view. */
export class ClassRows {
  /**
   * The signatures are requested once for each version of the index. The end of that work refreshes the view, which
   * must not start the work again.
   */
  private signatures?: { readonly version: number; readonly all: Promise<Signature[]> };

  constructor(private readonly server: Server) {}

  /**
   * Gives no rows if there are no classes and no reason to show for that. VS Code then shows the manifest's welcome
   * text, which says what to do.
   */
  async load(limit: number): Promise<Contents> {
    const { documents, classes, unclassified } = await this.server.request('subtreeLens/overview', {});
    if (documents === 0) return { rows: [], message: await this.whyEmpty() };
    const status = await this.server.request('subtreeLens/classSource', {});
    if (classes.length === 0) {
      const isPlain = status.source === 'folder' && !status.isConfigured;
      return isPlain ? { rows: [] } : { rows: [classSourceRow(status), SET_CLASS], message: whyNoClasses(status) };
    }
    const { rows, more } = pageOf(classes, limit, ({ name, size }, index) => ({
      id: `class:${name}`,
      label: name,
      description: count(size, 'document'),
      tooltip: `Class ${name}: ${count(size, 'document')}`,
      iconPath: classIcon(index),
      children: async (limit) => {
        const members = await this.documents(name, limit);
        return classes.length > 1 ? { ...members, rows: [this.signaturesRow(name), ...members.rows] } : members;
      },
    }));
    return {
      rows: [classSourceRow(status), ...rows, ...(unclassified > 0 ? [this.unclassifiedRow(unclassified)] : [])],
      more,
      message: classes.length === 1 ? 'Predictions and signatures need a second class.' : undefined,
    };
  }

  private async whyEmpty(): Promise<string | undefined> {
    if (this.server.status.phase === 'indexing') return undefined;
    const otherFiles = await this.server.request('subtreeLens/otherFiles', {});
    return otherFiles ? `No readable document here. ${otherFiles}` : undefined;
  }

  private async documents(className: string | null, limit: number): Promise<Page> {
    const { ids, predictions, total } = await this.server.request('subtreeLens/documents', { className, limit });
    const rows = ids.map((id, index) => {
      const prediction = predictions[index];
      if (!prediction) return documentRow(id, { under: className });
      return { ...documentRow(id, { note: predictionLabel(prediction) }), tooltip: explainPrediction(id, prediction) };
    });
    return { rows, more: total - ids.length };
  }

  private signaturesRow(className: string): Row {
    return {
      id: 'signatures',
      label: 'Signatures',
      tooltip: `The structures that set ${className} apart from the other classes`,
      iconPath: new vscode.ThemeIcon('symbol-structure'),
      children: async (limit) => {
        const { version } = this.server.status;
        if (this.signatures?.version !== version) {
          this.signatures = { version, all: this.server.request('subtreeLens/signatures', {}) };
        }
        const own = (await this.signatures.all).filter((signature) => signature.class === className);
        if (own.length === 0) return { rows: [noteRow('No structure sets it apart.')] };
        return pageOf(own, limit, (signature, index) => signatureRow(signature, index, labelAmong(own, signature)));
      },
    };
  }

  private unclassifiedRow(size: number): Row {
    return {
      id: 'unclassified',
      label: 'No class',
      description: count(size, 'document'),
      tooltip: 'Documents without a class, with a prediction where there is one',
      iconPath: new vscode.ThemeIcon('circle-large-outline'),
      contextValue: 'subtreeLens.unclassified',
      collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
      children: (limit) => this.documents(null, limit),
    };
  }
}

function whyNoClasses({ source, isConfigured, reason }: ClassSourceStatus): string {
  if (source.startsWith('@')) return `No document has the attribute or key ${source.slice(1)}.`;
  return isConfigured && source !== 'nothing' ? 'That gives no document a class.' : reason;
}

function signatureRow(signature: Signature, index: number, label: string): Row {
  const [inside, outside] = [percent(signature.shareInClass), percent(signature.shareElsewhere)];
  const present = signature.by === 'presence';
  const meaning = `${present ? 'Marks' : 'Its absence marks'} ${signature.class}`;
  return {
    id: String(index),
    label: `${present ? '' : 'no '}${label}`,
    description: `${inside}, others ${outside} · ${count(signature.size, 'node')}`,
    tooltip: `${meaning}: in ${inside} of its documents, and ${outside} of the rest.\n\n${signature.subtree}`,
    iconPath: new vscode.ThemeIcon(present ? 'diff-added' : 'diff-removed'),
    command: revealCommand(signature.example),
  };
}

/** Several signatures may have one outer tag, and then what they hold tells them apart. */
function labelAmong(all: readonly Signature[], { subtree }: Signature): string {
  const head = headOf(subtree);
  const inner = [...subtree.matchAll(/<([^\s/>]+)/g)].slice(1).map(([, tag]) => tag);
  const isShared = all.filter((other) => headOf(other.subtree) === head).length > 1;
  return isShared && inner.length > 0 ? `${head} ${shorten(inner.join(' '), LABEL_LENGTH)}` : head;
}

/** The outer tag of markup, and the start of any other notation. */
function headOf(subtree: string): string {
  const tag = /^<([^\s/>]+)/.exec(subtree)?.[1];
  return tag === undefined ? shorten(oneLine(subtree), LABEL_LENGTH) : `<${shorten(tag, LABEL_LENGTH)}>`;
}
