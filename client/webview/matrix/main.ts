import { showInEditor } from '../shared/editor-host';
import { matrixPage } from './page';

showInEditor(matrixPage);
