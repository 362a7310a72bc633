import { h } from './dom';
import { RequestError, type Host, type Page } from './host';
import type { HostMessage, Method, PageMessage, Params, Result, SavedPage, Subject } from './messages';

interface Pending {
  resolve(result: Result<Method>): void;
  reject(error: RequestError): void;
}

class EditorHost implements Host {
  readonly documents: readonly string[];
  private readonly editor = acquireVsCodeApi<SavedPage>();
  private readonly pending = new Map<number, Pending>();
  private readonly listeners: (() => void)[] = [];
  private lastId = 0;

  constructor(private readonly subject: Subject) {
    this.documents = subject.documents;
    window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => this.receive(data));
  }

  readonly act: Host['act'] = (action) => this.post({ type: 'action', action });

  request<M extends Method>(method: M, params: Params<M>, signal: AbortSignal): Promise<Result<M>> {
    const id = ++this.lastId;
    signal.addEventListener('abort', () => this.pending.delete(id) && this.post({ type: 'cancel', id }));
    this.post({ type: 'request', id, method, params });
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  remember<State extends object>(initial: State): State {
    const saved = this.editor.getState();
    const sameSubject = JSON.stringify(saved?.subject) === JSON.stringify(this.subject);
    const state = { ...initial, ...(sameSubject && saved?.state) };
    const save = (): boolean => Boolean(this.editor.setState({ subject: this.subject, state }));
    save();
    return new Proxy(state, { set: (target, field, value) => Reflect.set(target, field, value) && save() });
  }

  private post(message: PageMessage): void {
    this.editor.postMessage(message);
  }

  private receive(message: HostMessage): void {
    if (message.type === 'changed') return this.listeners.forEach((listener) => listener());
    const pending = this.pending.get(message.id);
    this.pending.delete(message.id);
    if (message.type === 'result') pending?.resolve(message.result);
    else pending?.reject(new RequestError(message.failure));
  }
}

export function showInEditor(page: Page): void {
  const root = document.body.appendChild(h('main'));
  page(root, new EditorHost(JSON.parse(document.body.dataset.subject ?? '') as Subject));
}
