import { showInEditor } from '../shared/editor-host';
import { classificationPage } from './page';

showInEditor(classificationPage);
