/**
 * Lets an old site adopt the checks: today's findings are written to the configuration's `ignore`, and are taken out of it
 * again once they are mended.
 */
import fs from 'node:fs';
import { addToGroup } from '../base/groups';
import { paths } from '../host/disk/paths';
import type { Project } from '../host/workspace/project';
import { changeConfig, projectOf } from '../host/workspace/setup-files';
import type { Workspace } from '../host/workspace/workspace';
import type { Ignore } from '../index/config/config';
import { addIgnores, removeIgnores } from '../index/config/config-edits';
import { RULE_CODES } from '../lint/rules';
import { isHeldBack, type CheckContext, type Finding } from '../lint/rules/check';
import { KEY_SEPARATOR } from '../lint/rules/rule';
import { findingsOf, type CheckOptions } from './check';

/**
 * A rule shows only a few findings in a file, so ignoring those can bring out more. Each pass checks the whole
 * workspace and writes the configuration, which is why there are few.
 */
const MOST_PASSES = 10;

/** Ignores every finding, and gives how many there were. */
export async function ignoreAll(workspace: Workspace, context: CheckContext, options: CheckOptions): Promise<number> {
  let count = 0;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const findings = await findingsOf(context, options);
    if (findings.length === 0) break;
    for (const [project, ignores] of ignoresOf(workspace, findings))
      changeConfig(workspace, project, addIgnores(ignores, RULE_CODES));
    workspace.configure();
    count += findings.length;
  }
  return count;
}

function ignoresOf(workspace: Workspace, findings: readonly Finding[]): Map<Project, Ignore[]> {
  const byProject = new Map<Project, Ignore[]>();
  for (const { file: id, code, key } of findings) {
    const file = workspace.corpus.file(id);
    if (!file) continue;
    const project = projectOf(workspace, file);
    const ignore = { path: paths.relative(project.base, file.path), code, key };
    addToGroup(byProject, project, ignore);
  }
  return byProject;
}

/** Drops the entries that silence nothing, and gives how many. It keeps those that this run cannot judge. */
export async function pruneIgnores(
  workspace: Workspace,
  context: CheckContext,
  options: CheckOptions,
): Promise<number> {
  const matched = await keysFoundIn(context, options);
  const files = new Map(workspace.corpus.files.map((file) => [file.path.normalize(), file]));
  let count = 0;
  for (const project of new Map(workspace.projects.map((one) => [one.configFile, one])).values()) {
    const isUnused = ({ path: relative, code, key }: Ignore): boolean => {
      const path = paths.resolve(project.base, relative);
      const file = files.get(path.normalize());
      if (!file) return !fs.existsSync(path);
      if (project.config.severities[code] === 'off' || isHeldBack(context, file, code)) return false;
      const found = matched.get(`${code} ${file.id}`);
      return !found || (key !== undefined && !key.split(KEY_SEPARATOR).some((part) => found.has(part)));
    };
    const unused = project.config.ignore.filter(isUnused).length;
    if (unused > 0) changeConfig(workspace, project, removeIgnores(isUnused, RULE_CODES));
    count += unused;
  }
  workspace.configure();
  return count;
}

/**
 * Collects, by code and file id, every key that the rules look up in `ignore`. A finding can be silenced by keys other
 * than the one that it shows, so its own key is not enough.
 */
async function keysFoundIn(context: CheckContext, options: CheckOptions): Promise<Map<string, Set<string>>> {
  const found = new Map<string, Set<string>>();
  const note = (code: string, file: string, key = ''): void => {
    found.set(`${code} ${file}`, (found.get(`${code} ${file}`) ?? new Set<string>()).add(key));
  };
  const policyOf: CheckContext['policyOf'] = (file) => ({
    ...context.policyOf(file),
    isIgnored(code, key) {
      if (key !== undefined) note(code, file.id, key);
      return false;
    },
  });
  for (const { code, file, key } of await findingsOf({ ...context, policyOf }, { ...options, all: true }))
    note(code, file, key);
  return found;
}
