/** The editor of XML and HTML. */
import type { Editor } from '../../editor';
import { templateMarksOf } from '../template-marks';
import { copyAttributes, setAddress } from './attributes';
import { doubtAboutElement } from './extent';
import { insertParts } from './insert';
import { attributeMeaningsOf, meaningOf } from './meaning';
import { elementPartOf, partsOf } from './parts';
import { movePart, removeParts, replaceParts } from './replace';

export const markupEditor: Editor = {
  parts: partsOf,
  partOf: elementPartOf,
  insert: insertParts,
  replace: replaceParts,
  remove: removeParts,
  move: movePart,
  copyAttributes,
  setAddress,
  attributes: attributeMeaningsOf,
  meaning: meaningOf,
  templateMarks: templateMarksOf,
  doubtAboutExtent: doubtAboutElement,
};
