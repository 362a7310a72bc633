import { setImmediate } from 'node:timers/promises';
import type { SavedModel } from '../../analysis/classification/saved-model';
import { UserError } from '../../base/user-error';
import { writeModel } from '../../host/disk/model-file';
import { decode } from '../../syntax/formats';
import { predictionRecordOf } from '../records';
import { TextClassifier } from '../text-classifier';
import type { Model, TaskOptions } from './types';

type TextOptions = TaskOptions & { readonly format?: string; readonly id?: string };

export function modelOf(saved: SavedModel): Model {
  const classifier = new TextClassifier(saved);
  return {
    ...structuredClone(saved.summary),
    async classify(content, { id = 'text', format, signal }: TextOptions = {}) {
      // A loop over many texts must leave the program's timers and other work their turn.
      await setImmediate();
      signal?.throwIfAborted();
      const text = content instanceof Uint8Array ? decode(content) : content;
      if (typeof text !== 'string') throw new UserError('Give the text as a string or as bytes.');
      return classifier.classify({ id, text, format }, { reasons: true }).map(predictionRecordOf);
    },
    save: (file) => setImmediate().then(() => writeModel(file, saved)),
  };
}
