import fs from 'node:fs';
import { comparablePath } from '../../base/paths';
import type { CorpusFile } from '../../index/corpus/document';
import type { Sources } from '../../index/outlines/outline';
import type { CheckContext, Policy } from '../../lint/rules/check';
import type { ClassAnalysis } from '../../lint/rules/class-analysis';
import { KEY_SEPARATOR } from '../../lint/rules/rule';
import type { ConfiguredTranslations } from '../../lint/translation/configured-editions';
import { encodingOf } from '../../syntax/formats/encoding';
import { attempt } from '../disk/files';
import { IGNORES_CASE, paths } from '../disk/paths';
import type { Project } from './project';
import type { Workspace } from './workspace';

/** Gathers what the rules need from a workspace. The result is valid until the workspace's corpus is replaced. */
export function checkContextOf(workspace: Workspace, sources: Sources, classAnalysis: ClassAnalysis): CheckContext {
  const translations = configuredTranslationsOf(workspace);
  return {
    corpus: workspace.corpus,
    files: workspace.files,
    encodingOf: ({ path }) => attempt(() => encodingOf(fs.readFileSync(path)).name),
    classAnalysis,
    translations,
    sources,
    policyOf: (file) => policyOf(workspace, file),
  };
}

export function configuredTranslationsOf({ projects }: Workspace): ConfiguredTranslations[] {
  // Several folders may share one configuration.
  const configs = new Map(projects.map(({ base, config }) => [base, config]));
  return [...configs].flatMap(([base, { translations }]) => (translations ? { base, ...translations } : []));
}

export function policyOf(workspace: Workspace, file: CorpusFile): Policy {
  const project = workspace.projectOf(file);
  const ignored = project?.config.ignore.length
    ? ignoresOf(project).get(comparablePath(file.path, IGNORES_CASE))
    : undefined;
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
    const file = comparablePath(paths.resolve(project.base, path), IGNORES_CASE);
    const entries = byPath.get(file) ?? new Set<string>();
    for (const part of key?.split(KEY_SEPARATOR) ?? [undefined]) entries.add(entryOf(code, part));
    byPath.set(file, entries);
  }
  return byPath;
}

function entryOf(code: string, key = ''): string {
  return `${code} ${key}`;
}
