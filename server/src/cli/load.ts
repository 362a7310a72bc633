import { documentsIn, nothingReadable, setupWarningsOf, workspaceOf, type Needs } from '../api/open';
import type { Progress } from '../base/progress';
import { holdYoungGeneration, inlineLess } from '../host/jobs/engine';
import type { Workspace } from '../host/workspace/workspace';
import type { Corpus } from '../index/corpus/corpus';
import type { Document } from '../index/corpus/document';
import { unreadFilesOf } from '../index/corpus/stats';
import { SYNTAXES } from '../syntax/formats/syntaxes';
import type { WorkspaceFlags } from './flags';
import { inform, showProgress, warn } from './output';

const MOST_WARNINGS = 20;

export interface LoadOptions extends Needs {
  /** For a command whose own output tells of the files that could not be read. */
  readonly quiet?: boolean;
  /** For a command that is only about translations, which are read in any format. */
  readonly readsPairs?: boolean;
}

export interface Loaded {
  readonly workspace: Workspace;
  readonly corpus: Corpus;
  /** The documents at or under some of the loaded paths, each once, in the order of their ids. Never none. */
  readonly documentsIn: (given: readonly string[]) => Document[];
}

/** Reads files, `file#n` and folders. Put the folder to learn from first: a file in several takes its class there. */
export async function load(given: readonly string[], flags: WorkspaceFlags, options: LoadOptions): Promise<Loaded> {
  const workspace = workspaceOf(given, flags, options);
  const progress: Progress = (done, message) => showProgress(done, `Reading ${message}`);
  // V8 is set for programs that run for hours, and reading a folder is mostly over in a second.
  inlineLess();
  // With attributes more of each file stays alive, and a small young generation would copy it more often.
  const releaseYoungGeneration = options.attributes ? undefined : holdYoungGeneration();
  await workspace.index(process.stderr.isTTY ? { progress } : {}).finally(releaseYoungGeneration);

  const { corpus } = workspace;
  warnOf(setupWarningsOf(workspace));
  if (!options.quiet || corpus.documentCount === 0) warnOfUnreadFiles(corpus);
  if (corpus.documentCount === 0) throw nothingReadable(given, workspace);
  if (!options.readsPairs) informOfOverlooked(workspace);
  return { workspace, corpus, documentsIn: (some) => documentsIn(corpus, some) };
}

/** A manual in Markdown mostly has a logo or a layout too, and those are then all that is read. */
function informOfOverlooked({ finder }: Workspace): void {
  const formats = new Set([...finder.optional.values()].flatMap(({ overlooked }) => overlooked));
  for (const format of formats)
    inform(`Most files here are ${SYNTAXES[format].title}. To read them, add --read ${format}.`);
}

function warnOfUnreadFiles(corpus: Corpus): void {
  const { skipped, partlyRead } = unreadFilesOf(corpus);
  warnOf(skipped.map(({ path, reason }) => `${path} was skipped: ${reason}`));
  warnOf(partlyRead.map(({ path, reason }) => `${path} was only partly read: ${reason}`));
}

function warnOf(messages: readonly string[]): void {
  messages.slice(0, MOST_WARNINGS).forEach(warn);
  if (messages.length > MOST_WARNINGS) warn(`and ${messages.length - MOST_WARNINGS} more like these`);
}
