/** The package's main export. `types.ts` documents it. */
import { setImmediate } from 'node:timers/promises';
import type * as Api from './types';
import { UserError } from '../../base/user-error';
import { causeOf } from '../../host/disk/files';
import { decodeModel, readModel } from '../../host/disk/model-file';
import { modelOf } from './model';
import { sourceOf } from './sources';
import { OpenWorkspace } from './workspace';

export const openWorkspace: typeof Api.openWorkspace = async (sources, options = {}) => {
  const source = sourceOf(sources, options);
  return new OpenWorkspace(source, await source.read({ attributes: true, content: true }, options));
};

export const loadModel: typeof Api.loadModel = async (source, { signal } = {}) => {
  await setImmediate();
  signal?.throwIfAborted();
  if (typeof source === 'string') return modelOf(readModel(source));
  try {
    // The bytes are copied, since the model goes on using them and the caller may change them.
    return modelOf(decodeModel(Buffer.from(source)));
  } catch (error) {
    throw new UserError(`The bytes cannot be loaded: ${causeOf(error)}.`);
  }
};
