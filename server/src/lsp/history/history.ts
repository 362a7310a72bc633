import { Emitter } from 'vscode-languageserver';
import { headFilesOf, isRepositoryRoot } from '../../host/disk/git-repository';
import { PolledFiles } from '../../host/disk/polled-files';
import type { RuleContext } from '../../lint/rules/rule';
import { Session } from '../session';
import { EarlierVersions } from './earlier-versions';
import { SourceHistory } from './source-history';

/** What the editor's rules know of the past. It is loaded in the background, and no check waits for it. */
export class History {
  /** Rises whenever a finding may have changed with it. */
  version = 0;
  private readonly changed = new Emitter<void>();
  readonly onDidChange = this.changed.event;

  private readonly earlier: EarlierVersions;
  private readonly sources: SourceHistory;
  private readonly heads = new PolledFiles(() => this.reload());
  private readonly repositories = new Set<string>();
  private wasUntrusted: boolean | undefined;

  constructor(private readonly session: Session) {
    const announce = (): void => {
      this.version++;
      this.changed.fire();
    };
    const watch = (folder: string): void => this.watchRepositoryOf(folder);
    this.earlier = new EarlierVersions(session, { announce, watch });
    this.sources = new SourceHistory(session, { announce, watch });
    this.wasUntrusted = session.settings.untrusted;
    session.onDidChange(() => this.follow());
  }

  get context(): Pick<RuleContext, 'earlier' | 'originals'> {
    return { earlier: this.earlier.versions, originals: this.sources.originals };
  }

  /** Waits until the sources of translations are known as the workspace now is. */
  settled(): Promise<void> {
    return this.sources.catchUp();
  }

  private follow(): void {
    const { crawl, settings } = this.session;
    if (crawl === 'running') return;
    if (settings.untrusted !== this.wasUntrusted) return this.reload();
    this.earlier.follow();
    this.sources.follow();
  }

  private reload(): void {
    this.wasUntrusted = this.session.settings.untrusted;
    this.earlier.reload();
    this.sources.reload();
  }

  /** A commit changes no document, so no watcher tells of it. */
  private watchRepositoryOf(folder: string): void {
    const root = this.session.workspace.files.repositoryOf(folder);
    if (this.repositories.has(root) || !isRepositoryRoot(root)) return;
    this.repositories.add(root);
    this.heads.watchOnly([...this.repositories].flatMap(headFilesOf));
  }
}

/** How the parts of the history reach the whole. */
export interface HistoryListener {
  /** Something was loaded that bears on findings. */
  readonly announce: () => void;
  /** Git was asked about a file in this folder. */
  readonly watch: (folder: string) => void;
}
