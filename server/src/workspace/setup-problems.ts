import fs from 'node:fs';
import type { CorpusFile } from '../corpus/document';
import { attempt } from '../disk/files';
import { paths } from '../disk/paths';
import type { Row, SetupProblem } from './project';
import type { Workspace } from './workspace';

/** The mistakes in a workspace's configurations and class tables, each once. Ask when it is indexed. */
export function setupProblemsOf({ projects, corpus }: Workspace): SetupProblem[] {
  const problems = projects.flatMap((project) => project.problems);
  const tables = new Map(projects.flatMap(({ classTable, rows }) => (rows.length > 0 ? [[classTable, rows]] : [])));
  const files = new Map(tables.size > 0 ? corpus.files.map((file) => [file.path.normalize(), file]) : []);
  for (const [table, rows] of tables) {
    for (const row of rows) {
      const mismatch = mismatchOf(row, files.get(row.path.normalize()));
      if (!mismatch) continue;
      const reason = `the row for ${paths.relative(paths.parent(table), row.path)} ${mismatch}`;
      problems.push({ path: table, reason, position: { line: row.line, character: 0 } });
    }
  }
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}

function mismatchOf({ path, tree }: Row, file: CorpusFile | undefined): string | undefined {
  // A table may well cover more than the folders at hand.
  if (!file) return attempt(() => fs.statSync(path))?.isFile() ? undefined : 'matches no file';
  const trees = file.documents.length;
  return tree !== undefined && trees > 0 && tree > trees ? `names tree ${tree}, but the file has ${trees}` : undefined;
}
