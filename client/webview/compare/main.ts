import { showInEditor } from '../shared/editor-host';
import { comparePage } from './page';

showInEditor(comparePage);
