/** What each open page was before it was edited: in the last commit, or without git, when it was opened. */
import { parentOf } from '../../base/paths';
import { lastCommitOf } from '../../host/git/last-commit';
import { earlierVersionOf, fileToReadOf, sharesBlocks } from '../../host/workspace/history-requests';
import type { CorpusFile } from '../../index/corpus/document';
import type { EarlierText } from '../../lint/blocks/sync/plan';
import { unfinishedEditsOf, type EarlierVersion } from '../../lint/blocks/unfinished/unfinished-edits';
import { Session } from '../session';
import type { HistoryListener } from './history';

export class EarlierVersions {
  /** By file id. */
  readonly versions = new Map<string, EarlierVersion>();
  /** For each file that was asked about, the request that counts. */
  private readonly requests = new Map<string, object>();

  /** One at a time, since a fix for all pages has the editor open them all at once. */
  private loading = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly listener: HistoryListener,
  ) {}

  /** Asks about the pages that were opened, and forgets those that were closed. */
  follow(): void {
    const { corpus, workspace } = this.session;
    for (const id of this.requests.keys()) {
      if (!workspace.held.has(id) && this.requests.delete(id)) this.versions.delete(id);
    }
    for (const id of workspace.held) {
      const file = this.requests.has(id) ? undefined : corpus.file(id);
      if (!file || !sharesBlocks(corpus, file)) continue;
      const request = {};
      this.requests.set(id, request);
      this.loading = this.loading
        .then(() => this.load(file, request))
        .catch((error: unknown) => this.session.logFailure(error));
    }
  }

  /** For when another commit has become the last. */
  reload(): void {
    for (const id of this.requests.keys()) if (!this.session.workspace.held.has(id)) this.versions.delete(id);
    this.requests.clear();
    this.follow();
  }

  private async load(file: CorpusFile, request: object): Promise<void> {
    const { session } = this;
    const { id } = file;
    if (this.requests.get(id) !== request) return;
    this.listener.watch(parentOf(file.path));
    const committed = session.settings.untrusted ? undefined : await lastCommitOf(file.path);
    const opened = session.openFiles.textAsOpened(id);
    const earlier =
      committed ?? (opened === undefined ? undefined : { name: 'the file as it was opened', text: opened });
    const version = earlier && (await this.read(file, earlier));
    if (this.requests.get(id) !== request) return;
    const had = this.versions.delete(id);
    if (version) this.versions.set(id, version);
    const document = session.corpus.document(id);
    if (had || (version && document && unfinishedEditsOf(session.corpus, document, version.blocks).length > 0))
      this.listener.announce();
  }

  /** Most pages are opened as they were committed, and the index has their blocks already. */
  private async read(file: CorpusFile, earlier: EarlierText): Promise<EarlierVersion | undefined> {
    const { openFiles, workspace } = this.session;
    const parsed = await openFiles.parse(file.id);
    const blocks = workspace.corpus.document(file.id)?.blocks;
    if (blocks && parsed?.text === earlier.text) return { ...earlier, text: parsed.text, blocks: blocks.slice() };
    return earlierVersionOf(
      earlier,
      await this.session.parser.buffer(earlier.text, fileToReadOf(file), workspace.settings),
    );
  }
}
