import type { EarlierText } from '../../lint/blocks/sync/plan';
import { decodeText } from '../../syntax/formats/encoding';
import { repositoryFoldersOf } from '../disk/git-repository';
import { baseName, paths } from '../disk/paths';
import { runGit } from './git';

/** A file as the last commit has it. None if it is in no repository or no commit, or if git cannot tell. */
export async function lastCommitOf(path: string): Promise<EarlierText | undefined> {
  const folder = paths.parent(path);
  if (repositoryFoldersOf(folder).length === 0) return undefined;
  const bytes = await runGit(folder, ['cat-file', 'blob', `HEAD:./${baseName(path)}`]);
  return bytes && { name: 'the last commit', text: decodeText(bytes) };
}
