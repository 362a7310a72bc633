import * as vscode from 'vscode';
import { messageOf } from '../commands';
import { Refresher } from '../refresher';
import type { Server } from '../server';
import { integer, plain } from '../text';
import { withRowSentences } from './document-row';

/** A row of a side bar view. Its `id` is unique among its siblings. Labels and tooltips are strings, so plain text. */
export interface Row extends vscode.TreeItem {
  readonly id: string;
  /** The id of the document that it stands for, which commands take from it. */
  readonly document?: string;
  /** What a document's row says before its name, and after it. */
  readonly prefix?: string;
  readonly note?: string;
  readonly children?: (limit: number) => Page | Promise<Page>;
}

/** The first rows of a list that may be far longer. */
export interface Page {
  readonly rows: readonly Row[];
  /** How many are left out. */
  readonly more?: number;
}

export interface Contents extends Page {
  /** Shown above the rows. */
  readonly message?: string;
  /** Shown beside the view's title. */
  readonly description?: string;
}

/** A list starts with this many rows: several screens, yet quick to load. "Show more" multiplies it by four. */
const PAGE_SIZE = 100;

/** A tree view that loads only what is in sight, a page at a time, and keeps its old rows until new ones arrive. */
export class RowView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<Row[] | undefined>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly view: vscode.TreeView<Row>;
  private readonly refresher: Refresher;
  private readonly subscriptions: vscode.Disposable;
  /** By a row's path, how many of its children the user has asked for. */
  private readonly limits = new Map<string, number>();
  private top: Page = { rows: [] };
  /** The top rows whose children VS Code holds. */
  private readonly opened = new Set<Row>();
  private readonly loadingChildren = new Set<Promise<Page>>();

  constructor(
    private readonly server: Server,
    private readonly id: string,
    private readonly load: (limit: number) => Promise<Contents>,
  ) {
    this.view = vscode.window.createTreeView(id, { treeDataProvider: this, canSelectMany: true });
    this.refresher = new Refresher(server, () => this.reload());
    this.subscriptions = vscode.Disposable.from(
      this.view,
      this.refresher,
      this.changes,
      this.view.onDidChangeVisibility(this.refresh),
      vscode.commands.registerCommand(`${id}.showMore`, (path: string) => {
        this.limits.set(path, this.limitOf(path) * 4);
        this.refresh();
      }),
    );
    this.refresh();
  }

  readonly refresh = (): void => {
    if (this.view.visible) this.refresher.schedule();
  };

  getTreeItem(row: Row): vscode.TreeItem {
    return row;
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    const path = parent?.id ?? '';
    const { rows, more = 0 } = parent ? await this.childrenOf(parent) : this.top;
    return [...rows, ...(more > 0 ? [this.moreRow(path, more)] : [])].map((row) => ({
      collapsibleState: row.children && vscode.TreeItemCollapsibleState.Collapsed,
      ...row,
      id: pathOf(row, path),
    }));
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async reload(): Promise<void> {
    const contents = await this.loadTop();
    // VS Code collapses a row that is refreshed while it is being expanded. So wait, and refresh no more than needed.
    await Promise.allSettled(this.loadingChildren);
    const sameRows = JSON.stringify([contents.rows, contents.more]) === JSON.stringify([this.top.rows, this.top.more]);
    this.top = contents;
    this.view.message = contents.message && plain(contents.message);
    this.view.description = contents.description;
    if (!sameRows) {
      this.opened.clear();
      this.changes.fire(undefined);
    } else if (this.opened.size > 0) {
      this.changes.fire([...this.opened]);
    }
  }

  private async loadTop(): Promise<Contents> {
    if (this.server.status.phase === 'stopped') return { rows: [] };
    try {
      const loading = this.load(this.limitOf('')).then((contents) => withRowSentences(this.server, contents));
      if (this.top.rows.length > 0) return await loading;
      return await vscode.window.withProgress({ location: { viewId: this.id } }, () => loading);
    } catch (error) {
      return { rows: [], message: messageOf(error) };
    }
  }

  private async childrenOf(parent: Row): Promise<Page> {
    // A top row that looks the same after a reload stays on screen, but its children are the new row's.
    const reloaded = this.top.rows.find((row) => pathOf(row, '') === parent.id);
    if (reloaded) this.opened.add(parent);
    const loading = Promise.resolve((reloaded ?? parent).children?.(this.limitOf(parent.id)) ?? { rows: [] }).then(
      (page) => withRowSentences(this.server, page),
    );
    this.loadingChildren.add(loading);
    try {
      return await loading;
    } catch (error) {
      return { rows: [noteRow(messageOf(error))] };
    } finally {
      this.loadingChildren.delete(loading);
    }
  }

  private limitOf(path: string): number {
    return this.limits.get(path) ?? PAGE_SIZE;
  }

  private moreRow(path: string, more: number): Row {
    return {
      id: 'more',
      label: 'Show more…',
      description: `${integer(more)} left`,
      iconPath: new vscode.ThemeIcon('ellipsis'),
      command: { title: 'Show More', command: `${this.id}.showMore`, arguments: [path] },
    };
  }
}

/** VS Code remembers what is expanded and selected by id, and wants ids unique in the whole tree. */
function pathOf(row: Row, parentPath: string): string {
  return `${parentPath}/${encodeURIComponent(row.id)}`;
}

export function noteRow(text: string): Row {
  return { id: 'note', label: '', description: text, tooltip: text };
}

export function pageOf<Item>(items: readonly Item[], limit: number, toRow: (item: Item, index: number) => Row): Page {
  return { rows: items.slice(0, limit).map(toRow), more: Math.max(0, items.length - limit) };
}
