import * as vscode from 'vscode';
import type { Action, Failure, HostMessage, Method, PageMessage, Params, Subject } from '../../webview/shared/messages';
import { isAdvice, isCancellation, messageOf } from '../commands';
import { goesByExactSubtrees, onDidChangeSimilarity } from '../features/similarity-choice';
import type { Server } from '../server';
import { splitId } from '../text';
import { pageOf } from './page';

/** The requests that a page may send. None of them writes: whatever writes goes through an `Action`. */
const READS: ReadonlySet<Method> = new Set<Method>([
  'subtreeLens/classify',
  'subtreeLens/compare',
  'subtreeLens/dag',
  'subtreeLens/matrix',
  'subtreeLens/protocol',
  'subtreeLens/report',
  'subtreeLens/sentences',
  'subtreeLens/translations',
]);

/**
 * How long changes must pause before a page asks again. It is longer than the gap between keystrokes, so that a panel
 * is not computed for each of them.
 */
const SETTLE_MS = 600;

/** One editor tab: it relays its page's requests to the server, and tells the page when to ask again. */
export class Panel {
  private subject: Subject | undefined;
  private readonly requests = new Map<number, vscode.CancellationTokenSource>();
  /** What `inputs` gave when the page was last told to ask. */
  private announced = '';
  private settling: NodeJS.Timeout | undefined;

  constructor(
    private readonly tab: vscode.WebviewPanel,
    private readonly bundles: vscode.Uri,
    private readonly server: Server,
    private readonly perform: (action: Action) => void,
  ) {
    tab.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [bundles] };
    const listeners = vscode.Disposable.from(
      tab.webview.onDidReceiveMessage((message: PageMessage) => this.receive(message)),
      tab.onDidChangeViewState(() => this.announceChange()),
      onDidChangeSimilarity(() => this.announceChange()),
      server.onDidChangeStatus(() => {
        clearTimeout(this.settling);
        this.settling = setTimeout(() => this.announceChange(), SETTLE_MS);
      }),
    );
    tab.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.settling);
      this.cancelAll();
    });
  }

  /** Loads the page afresh, unless it shows this subject already. */
  load(subject: Subject): void {
    if (JSON.stringify(subject) === JSON.stringify(this.subject)) return;
    this.cancelAll();
    this.subject = subject;
    this.announced = this.inputs();
    this.tab.title = titleOf(subject);
    this.tab.webview.html = pageOf(this.tab.webview, this.bundles, subject);
  }

  reveal(): void {
    this.tab.reveal();
  }

  private receive(message: PageMessage): void {
    if (message.type === 'action') this.perform(message.action);
    else if (message.type === 'cancel') this.requests.get(message.id)?.cancel();
    else if (READS.has(message.method)) void this.relay(message.id, message.method, message.params);
  }

  private async relay(id: number, method: Method, params: Params<Method>): Promise<void> {
    const cancellation = new vscode.CancellationTokenSource();
    const { token } = cancellation;
    this.requests.set(id, cancellation);
    try {
      const result = await this.server.request(method, withSimilarity(method, params), token);
      if (!token.isCancellationRequested) this.post({ type: 'result', id, result });
    } catch (error) {
      if (!token.isCancellationRequested) this.post({ type: 'failure', id, failure: this.failureOf(error) });
    } finally {
      if (this.requests.get(id) === cancellation) this.requests.delete(id);
      cancellation.dispose();
    }
  }

  private failureOf(error: unknown): Failure {
    const message = messageOf(error);
    if (isAdvice(error)) return { message, advice: true };
    if (isCancellation(error)) return { message: 'This was cancelled.', advice: false };
    this.server.log.error(error instanceof Error ? error : message);
    return { message: `This could not be worked out: ${message}`, advice: false };
  }

  /**
   * Tells the page to ask again if something has changed. A hidden page is told only when it is shown, so that it costs
   * nothing.
   */
  private announceChange(): void {
    const { phase } = this.server.status;
    const inputs = this.inputs();
    if (!this.tab.visible || inputs === this.announced || phase === 'indexing' || phase === 'stopped') return;
    this.announced = inputs;
    this.post({ type: 'changed' });
  }

  /** Stands for all that the page's answers depend on: the documents, the configuration and the choice of similarity. */
  private inputs(): string {
    const { version, configVersion } = this.server.status;
    const hasSimilarity = this.subject?.panel === 'compare' || this.subject?.panel === 'matrix';
    return `${version} ${configVersion} ${hasSimilarity && goesByExactSubtrees()}`;
  }

  private cancelAll(): void {
    for (const cancellation of this.requests.values()) cancellation.cancel();
  }

  private post(message: HostMessage): void {
    void this.tab.webview.postMessage(message);
  }
}

/** A page on which the user has not chosen a similarity follows the setting, so that its scores are the lists'. */
function withSimilarity(method: Method, params: Params<Method>): Params<Method> {
  if (method !== 'subtreeLens/compare' && method !== 'subtreeLens/matrix') return params;
  return { exact: goesByExactSubtrees(), ...params };
}

function titleOf({ panel, documents }: Subject): string {
  const names = documents.map((id) => splitId(id).name);
  switch (panel) {
    case 'compare':
      // Two files of one name are told apart by their folders.
      return (names[0] === names[1] ? documents.map((id) => id.split('/').slice(-2).join('/')) : names).join(' ↔ ');
    case 'dag':
      return `DAG of ${names.at(0) ?? 'the Workspace'}`;
    case 'matrix':
      return 'Similarity Matrix';
    case 'classification':
      return 'Classification';
    case 'report':
      return 'Structure Report';
  }
}
