import { showInEditor } from '../shared/editor-host';
import { reportPage } from './page';

showInEditor(reportPage);
