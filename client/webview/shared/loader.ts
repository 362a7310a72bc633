import { h, show, type Child } from './dom';
import { RequestError } from './host';
import { button } from './widgets';

interface Source<Data> {
  /** Shown while there is nothing else to show: "Comparing…". */
  readonly waiting: string;
  /** A button or link to show under the message when the server answers with advice. */
  readonly nextStep?: Child;
  load(signal: AbortSignal): Promise<Data>;
  render(data: Data): void;
}

/**
 * Loads a page's data and renders it. The old content stays while the new loads, and a failure's message takes its
 * place.
 */
export class Loader<Data> {
  readonly element: HTMLElement;
  private readonly notice = h('div', { class: 'notice', role: 'status' });
  private readonly content: HTMLElement;
  private running: AbortController | undefined;
  private stale = false;

  constructor(
    private readonly source: Source<Data>,
    ...content: Child[]
  ) {
    this.content = h('div', { class: 'content', hidden: true }, content);
    this.element = h('div', { class: 'loader' }, h('div', { class: 'progress' }), this.notice, this.content);
    show(this.notice, h('p', {}, source.waiting));
  }

  /** Starts a new load and cancels any that is running, for when the user has asked for something else. */
  load(): void {
    this.running?.abort();
    void this.run((this.running = new AbortController()).signal);
  }

  /**
   * Loads again after a change of files. A running load may finish first, so that steady typing cannot keep the page
   * from ever updating.
   */
  refresh(): void {
    if (this.running) this.stale = true;
    else this.load();
  }

  cancel(): void {
    this.running?.abort();
    this.running = undefined;
    this.element.ariaBusy = 'false';
  }

  private async run(signal: AbortSignal): Promise<void> {
    this.stale = false;
    this.element.ariaBusy = 'true';
    const answer = await this.source.load(signal).then(
      (data) => ({ data }),
      (error: unknown) => ({ error }),
    );
    if (signal.aborted) return;
    this.cancel();
    this.content.hidden = 'error' in answer;
    this.notice.hidden = !this.content.hidden;
    if ('error' in answer) this.explain(answer.error);
    else this.source.render(answer.data);
    if (this.stale) this.load();
  }

  private explain(error: unknown): void {
    if (!(error instanceof RequestError)) throw error;
    const { message, advice } = error.failure;
    show(this.notice, h('p', {}, message), advice ? this.source.nextStep : button('Try Again', () => this.load()));
  }
}
