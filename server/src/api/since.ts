/**
 * Leaves out the findings that a commit had already. They are ignored by key, as if the configuration listed them, so a
 * message that joins several mistakes names only the new ones, and `--fix` mends only those.
 */
import type { Changes } from '../host/history/changes';
import { checkContextOf } from '../host/workspace/check-context';
import { classAnalysisOf } from '../host/workspace/class-checks';
import { originalsRequestOf } from '../host/workspace/history-requests';
import { rewind } from '../host/workspace/rewind';
import { Workspace } from '../host/workspace/workspace';
import { fileFindingsOf, findingsIn, hasCandidates, type CheckContext, type Scope } from '../lint/rules/check';
import { KEY_SEPARATOR } from '../lint/rules/rule';
import type { HistoryOptions } from './history';

/** The findings that the commit had already: by file id, a set of strings of the form `code key`. */
type KnownFindings = Map<string, Set<string>>;

/**
 * A rule shows only a few findings in a file, so ignoring those can bring out more. A pass checks just one file, so the
 * limit can be generous: an old finding that is missed would be reported as new.
 */
const MOST_PASSES = 100;

export async function withoutOldFindings(
  workspace: Workspace,
  context: CheckContext,
  changes: Changes,
  options: HistoryOptions,
): Promise<CheckContext> {
  const scope = { open: options.all ?? false, wantsFixes: () => false };
  const added = new Set(changes.added);
  const suspects = context.corpus.files.filter(
    (file) => scope.open || hasCandidates(context, file) || fileFindingsOf(context, file).length > 0,
  );
  if (suspects.length === 0) return context;

  const before = new Workspace(workspace.options);
  await before.index({ signal: options.signal });
  const { sources, files, texts, renames } = await rewind(before, changes, options.jobs);
  const ids = new Map(
    suspects.flatMap(({ id, path }) =>
      added.has(path) && !renames.has(id) ? [] : [[id, renames.get(id) ?? id] as const],
    ),
  );
  const wanted = new Set(ids.values());
  const request = originalsRequestOf(before, ({ file }) => wanted.has(file.id));
  const originals = request && (await options.jobs.originalsOf({ ...request, texts, baseline: changes.baseline }));
  const known: KnownFindings = new Map();
  const earlier: CheckContext = {
    ...checkContextOf(before, sources, await classAnalysisOf(before, options.classJobs(before))),
    files,
    originals: originals?.byPath,
    policyOf: (file) => ({
      severities: before.configOf(file).severities,
      isIgnored: (code, key) => isKnown(known, file.id, code, key),
    }),
  };
  for (const [at, id] of [...wanted].entries()) {
    options.signal?.throwIfAborted();
    options.progress?.(at / wanted.size, `Checking files as of ${options.since}`);
    // Where a rule fails on a file's earlier text, all of today's findings in it count as new.
    await noteFindings(earlier, id, scope, known).catch(() => undefined);
  }
  return {
    ...context,
    policyOf(file) {
      const policy = context.policyOf(file);
      return {
        ...policy,
        isIgnored: (code, key) => policy.isIgnored(code, key) || isKnown(known, ids.get(file.id), code, key),
      };
    },
  };
}

async function noteFindings(context: CheckContext, id: string, scope: Scope, known: KnownFindings): Promise<void> {
  const entries = new Set<string>();
  known.set(id, entries);
  for (let pass = 0, size = -1; pass < MOST_PASSES && entries.size > size; pass++) {
    size = entries.size;
    for (const { code, key = '' } of await findingsIn(context, id, scope)) {
      for (const part of [key, ...key.split(KEY_SEPARATOR)]) entries.add(`${code} ${part}`);
    }
  }
}

function isKnown(known: KnownFindings, id: string | undefined, code: string, key = ''): boolean {
  return id !== undefined && (known.get(id)?.has(`${code} ${key}`) ?? false);
}
