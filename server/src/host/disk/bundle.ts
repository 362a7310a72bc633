/** The paths of files that ship beside the running bundle. */
import { paths } from './paths';

export const WORKER_FILE = paths.resolve(__dirname, 'worker.js');
/** The script and style sheet of the HTML report. Add `.js` or `.css` to this path. */
export const OFFLINE_PAGE = paths.resolve(__dirname, 'webview/offline');
export const FINDINGS_MANUAL = paths.resolve(__dirname, '../docs/findings.md');
