import { showInEditor } from '../shared/editor-host';
import { dagPage } from './page';

showInEditor(dagPage);
