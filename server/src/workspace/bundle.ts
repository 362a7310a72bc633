import { paths } from './paths';

/** Files that ship beside the running bundle. */
export const WORKER_FILE = paths.resolve(__dirname, 'worker.js');
