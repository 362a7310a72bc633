import type { CorpusFile } from '../corpus/document';
import { IGNORES_CASE, paths } from '../disk/paths';
import type { CheckContext, Policy } from '../rules/check';
import type { Misfiling } from '../rules/misfiled/analysis';
import type { Sources } from '../source/outline';
import type { Project } from './project';
import type { Workspace } from './workspace';

/** What findings need of a workspace. Valid until its corpus is replaced. */
export function checkContextOf(
  workspace: Workspace,
  sources: Sources,
  misfilings: ReadonlyMap<string, Misfiling>,
): CheckContext {
  return { corpus: workspace.corpus, misfilings, sources, policyOf: (file) => policyOf(workspace, file) };
}

/** Whether `misfiled` could have anything to say, since finding out means training models. */
export function wantsMisfilings({ corpus, projects }: Workspace): boolean {
  return corpus.classes.names.length > 1 && projects.some(({ config }) => config.severities.misfiled !== 'off');
}

export function byDocument(misfilings: readonly Misfiling[]): Map<string, Misfiling> {
  return new Map(misfilings.map((misfiling) => [misfiling.document, misfiling]));
}

function policyOf(workspace: Workspace, file: CorpusFile): Policy {
  const project = workspace.projectOf(file);
  const ignored = project?.config.ignore.length ? ignoresOf(project).get(comparable(file.path)) : undefined;
  return {
    severities: workspace.configOf(file).severities,
    isIgnored: (code, key) => ignored?.has(entryOf(code, key)) ?? false,
  };
}

const ignoresByProject = new WeakMap<Project, Map<string, Set<string>>>();

function ignoresOf(project: Project): Map<string, Set<string>> {
  let byPath = ignoresByProject.get(project);
  if (byPath) return byPath;
  ignoresByProject.set(project, (byPath = new Map<string, Set<string>>()));
  for (const { path, code, key } of project.config.ignore) {
    const file = comparable(paths.resolve(project.base, path));
    byPath.set(file, (byPath.get(file) ?? new Set<string>()).add(entryOf(code, key)));
  }
  return byPath;
}

function entryOf(code: string, key = ''): string {
  return `${code} ${key}`;
}

function comparable(path: string): string {
  return IGNORES_CASE ? path.normalize().toLowerCase() : path.normalize();
}
