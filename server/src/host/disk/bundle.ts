import { paths } from './paths';

/** Files that ship beside the running bundle. */
export const WORKER_FILE = paths.resolve(__dirname, 'worker.js');
/** Without `.js` or `.css`. */
export const OFFLINE_PAGE = paths.resolve(__dirname, 'webview/offline');
export const FINDINGS_MANUAL = paths.resolve(__dirname, '../docs/findings.md');
