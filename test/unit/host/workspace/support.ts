import { WORKER_FILE } from '../../../../server/src/host/disk/bundle';
import { paths } from '../../../../server/src/host/disk/paths';
import { Workspace } from '../../../../server/src/host/workspace/workspace';

/** Some folders under `top`, indexed on this thread. Ids are relative to `top`. */
export async function workspaceOn(top: string, folders = ['.'], options = {}) {
  const workspace = new Workspace({
    folders: folders.map((folder) => paths.resolve(top, folder)),
    idOf: (path) => paths.relative(top, path),
    attributes: false,
    workerFile: WORKER_FILE,
    interactive: false,
    workers: 0,
    ...options,
  });
  await workspace.index();
  return workspace;
}

export const classesIn = ({ corpus }: Workspace) =>
  Object.fromEntries(corpus.documents.map(({ id, className }) => [id, className]));
