/**
 * Keeps what each open page was before it was edited: its text in the last commit, or without git, its text when it was
 * opened.
 */
import { parentOf } from '../../base/paths';
import { lastCommitOf } from '../../host/git/last-commit';
import { earlierBlocksOf, sharesBlocks } from '../../host/workspace/history-requests';
import type { CorpusFile } from '../../index/corpus/document';
import { unfinishedEditsOf, type EarlierVersion } from '../../lint/blocks/unfinished/unfinished-edits';
import { Session } from '../session';
import { KeptText } from '../sync/kept-text';
import type { HistoryListener } from './history';

export class EarlierVersions {
  /** The earlier versions, keyed by file id. */
  readonly versions = new Map<string, EarlierVersion>();
  /** Holds a token for the latest request about each file. The answer to an older request is discarded. */
  private readonly requests = new Map<string, object>();

  /** Versions are loaded one at a time, since a fix for all pages makes the editor open them all at once. */
  private loading = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly listener: HistoryListener,
  ) {}

  /** Loads the earlier versions of newly opened pages, and forgets those of closed ones. */
  follow(): void {
    const { corpus, workspace } = this.session;
    for (const id of this.requests.keys()) {
      if (!workspace.held.has(id) && this.requests.delete(id)) this.versions.delete(id);
    }
    const preparing = workspace.held.size > 0 ? corpus.prepareLayouts() : undefined;
    if (preparing)
      return void preparing.then(() => this.follow()).catch((error: unknown) => this.session.logFailure(error));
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

  /** Loads all versions again. It is called when HEAD moves to another commit. */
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
    const kept = committed && committed.text !== opened?.text ? new KeptText(committed.text).pack() : opened;
    const version = kept && (await this.read(file, committed?.name ?? 'the file as it was opened', kept));
    if (this.requests.get(id) !== request) return;
    const had = this.versions.delete(id);
    if (version) this.versions.set(id, version);
    const document = session.corpus.document(id);
    if (had || (version && document && unfinishedEditsOf(session.corpus, document, version.blocks).length > 0))
      this.listener.announce();
  }

  /**
   * Finds the blocks of an earlier text. Most pages are opened as they were committed, and then the index has their
   * blocks already.
   */
  private async read(file: CorpusFile, name: string, kept: KeptText): Promise<EarlierVersion | undefined> {
    const { openFiles, workspace, parser } = this.session;
    const { text } = kept;
    const isUnchanged = (await openFiles.parse(file.id))?.text === text;
    const blocks = isUnchanged
      ? workspace.corpus.document(file.id)?.blocks.slice()
      : await earlierBlocksOf(workspace, file, text, (...input) => parser.buffer(...input));
    return blocks && versionOf(name, kept, blocks);
  }
}

/** This is a separate function so that the getter's closure does not keep the unpacked text alive. */
function versionOf(name: string, kept: KeptText, blocks: EarlierVersion['blocks']): EarlierVersion {
  return {
    name,
    blocks,
    get text() {
      return kept.text;
    },
  };
}
