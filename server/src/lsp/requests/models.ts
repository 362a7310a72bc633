import fs from 'node:fs';
import { learningOptionsOf, needsToPredict } from '../../api/recipes';
import { predictionRecordOf } from '../../api/records';
import { UserError } from '../../base/user-error';
import { attempt } from '../../host/disk/files';
import { readModel, requirePlaceForModel, writeModel } from '../../host/disk/model-file';
import { Workspace, type WorkspaceOptions } from '../../host/workspace/workspace';
import { unreadFilesOf } from '../../index/corpus/stats';
import type { Analyses } from '../analysis';
import { handle } from '../handle';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { pathOfUri, uriOfPath } from '../uris';

/**
 * Registers the requests for saved models. A model may use words, which the editor's index does not keep, so both
 * requests read the disk anew.
 */
export function registerModelRequests(session: Session, analyses: Analyses): void {
  const { connection } = session;

  const read = (changes: Partial<WorkspaceOptions>, signal: AbortSignal): Promise<Workspace> =>
    withProgress(connection, { title: 'Reading the documents', signal }, async (task) => {
      const workspace = new Workspace({ ...session.workspaceOptions(), content: false, ...changes });
      await workspace.index(task);
      task.signal.throwIfAborted();
      return workspace;
    });

  handle(connection, 'subtreeLens/saveModel', ({ uri }, signal) => {
    const file = diskPathOf(uri);
    requirePlaceForModel(file);
    return analyses.inTurn(async () => {
      const { corpus } = await read(needsToPredict({}), signal);
      corpus.applyFoundClasses(session.corpus.classing.rules.found);
      const input = { ...learningOptionsOf({}), dataset: corpus.dataset(), view: corpus.view };
      const model = await session.run('train', input, { title: 'Training a model', signal });
      writeModel(file, model);
      return model.summary;
    });
  });

  handle(connection, 'subtreeLens/classifyWithModel', async ({ model: modelUri, uris }, signal) => {
    const model = readModel(diskPathOf(modelUri));
    const given = uris.map(diskPathOf);
    const folders = given.filter((path) => attempt(() => fs.statSync(path).isDirectory()));
    const namedFiles = given.filter((path) => !folders.includes(path));
    // A folder in the workspace may hold too few files of a format to have it read for its own sake.
    const inUse = [...session.workspace.finder.optional.values()].flatMap(({ formats }) => formats);
    const formats = inUse.length > 0 ? { read: inUse } : {};
    const needs = needsToPredict(model.summary.recipe);
    const { corpus } = await read({ ...needs, view: model.view, folders, namedFiles, ...formats }, signal);
    const input = { model, dataset: corpus.dataset() };
    const predictions = await session.run('classifyWithSaved', input, { title: 'Classifying', signal });
    return {
      predictions: predictions.map((prediction, at) => ({
        ...predictionRecordOf(prediction),
        uri: uriOfPath(corpus.documents[at].file.path),
      })),
      skipped: unreadFilesOf(corpus).skipped,
    };
  });
}

function diskPathOf(uri: string): string {
  const path = pathOfUri(uri);
  if (path === undefined) throw new UserError(`${uri} is not on a disk. Save it as a file first.`);
  return path;
}
