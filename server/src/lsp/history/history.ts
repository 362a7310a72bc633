import { Emitter } from 'vscode-languageserver';
import { headFilesOf, isRepositoryRoot } from '../../host/disk/git-repository';
import { PolledFiles } from '../../host/disk/polled-files';
import type { RuleContext } from '../../lint/rules/rule';
import { Session } from '../session';
import { EarlierVersions } from './earlier-versions';
import { SourceHistory } from './source-history';

/** What the editor's rules know of the past. It is loaded in the background, and no check waits for it. */
export class History {
  /** This number rises whenever newly loaded history may have changed a finding. */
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

  /** Resolves once the history of all translations' sources is up to date with the workspace. */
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

  /** Polls the repository's HEAD. A commit changes no document, so the editor's file watcher does not report it. */
  private watchRepositoryOf(folder: string): void {
    const root = this.session.workspace.files.repositoryOf(folder);
    if (this.repositories.has(root) || !isRepositoryRoot(root)) return;
    this.repositories.add(root);
    this.heads.watchOnly([...this.repositories].flatMap(headFilesOf));
  }
}

/** The callbacks by which `EarlierVersions` and `SourceHistory` report to `History`. */
export interface HistoryListener {
  /** Called when something was loaded that may change findings. */
  readonly announce: () => void;
  /** Called when git is asked about a file in this folder, so that its repository is watched for commits. */
  readonly watch: (folder: string) => void;
}
