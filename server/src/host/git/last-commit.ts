import type { EarlierText } from '../../lint/blocks/sync/plan';
import { decodeText } from '../../syntax/formats/encoding';
import { repositoryFoldersOf } from '../disk/git-repository';
import { paths } from '../disk/paths';
import { gitInBackground } from './git';

export const LAST_COMMIT = 'the last commit';

/**
 * Reads a file as the last commit has it. Returns undefined if the file is in no repository or no commit, or if git
 * fails.
 */
export async function lastCommitOf(path: string): Promise<EarlierText | undefined> {
  const root = repositoryFoldersOf(paths.parent(path)).at(-1);
  if (root === undefined) return undefined;
  const bytes = await gitInBackground(root, ['cat-file', 'blob', `HEAD:${paths.relative(root, path)}`]);
  return bytes && { name: LAST_COMMIT, text: decodeText(bytes) };
}
