import fs from 'node:fs';
import { comparablePath } from '../../base/paths';
import { ClassSpellings } from '../../index/classes/class-spellings';
import type { Corpus } from '../../index/corpus/corpus';
import type { CorpusFile, Document } from '../../index/corpus/document';
import { attempt } from '../disk/files';
import { IGNORES_CASE, paths } from '../disk/paths';
import type { Row, SetupProblem } from './project';
import type { Workspace } from './workspace';

/**
 * The mistakes in a workspace's configurations and class tables, without duplicates. The workspace must be indexed
 * first.
 */
export function setupProblemsOf({ projects, corpus }: Workspace): SetupProblem[] {
  const problems = projects.flatMap((project) => project.problems);
  const tables = new Map(projects.flatMap(({ classTable, rows }) => (rows.length > 0 ? [[classTable, rows]] : [])));
  const keyOf = ({ path }: { path: string }): string => comparablePath(path, IGNORES_CASE);
  const files = new Map(tables.size > 0 ? corpus.files.map((file) => [keyOf(file), file]) : []);
  const spellings = new ClassSpellings(tables.size > 0 ? classesFromOutsideTables(corpus) : []);
  for (const [table, rows] of tables) {
    for (const row of rows) {
      const report = (reason: string): number =>
        problems.push({ path: table, reason, position: { line: row.line, character: 0 } });
      const mismatch = mismatchOf(row, files.get(keyOf(row)));
      if (mismatch) report(`the row for ${paths.relative(paths.parent(table), row.path)} ${mismatch}`);
      const earlier = spellings.add(row.className);
      if (earlier) report(`"${row.className}" and "${earlier}" count as two classes; spell them alike if they are one`);
    }
  }
  return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
}

function mismatchOf({ path, tree }: Row, file: CorpusFile | undefined): string | undefined {
  // A row for a file that exists but was not read is no mistake, since a table may cover more than the folders at hand.
  if (!file) return attempt(() => fs.statSync(path))?.isFile() ? undefined : 'matches no file';
  const trees = file.documents.length;
  return tree !== undefined && trees > 0 && tree > trees ? `names tree ${tree}, but the file has ${trees}` : undefined;
}

function classesFromOutsideTables({ classes }: Corpus): string[] {
  const isFromRow = ({ classSource }: Document): boolean => classSource === 'file row' || classSource === 'tree row';
  return classes.names.filter((name) => ![...classes.membersOf(name)].every(isFromRow));
}
