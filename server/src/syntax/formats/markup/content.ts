/** The content model of XML and HTML. */
import type { ContentModel } from '../content-model';
import { xmlCatalogueOf, xmlKindOf } from '../messages/xml';
import { baseOf, elementAddressesOf, elementReferenceOf } from './addresses';
import { segmentsOf, hasRunningText, mapKeysOf } from './segments';
import { isMarkedCurrent } from './current-marks';
import { linksOf } from './links';
import { elementHasRole, isHtmlOrXhtml } from './roles';
import { isUnderCondition, templateMarksIn } from './template-marks';
import { elementText, hasOwnElementText, ownElementText } from './text';

export const markupContent: ContentModel = {
  text: elementText,
  ownText: ownElementText,
  hasOwnText: hasOwnElementText,
  segments: segmentsOf,
  holdsRunningText: hasRunningText,
  entryKeys: mapKeysOf,
  kind: xmlKindOf,
  catalogue: xmlCatalogueOf,
  reference: elementReferenceOf,
  addresses: elementAddressesOf,
  base: baseOf,
  links: linksOf,
  hasRole: elementHasRole,
  isCurrent: ({ tree }, node) => isMarkedCurrent(tree, node),
  isWebPage: isHtmlOrXhtml,
  hasTemplateMarks: (page, span) => templateMarksIn(page, span).length > 0,
  isConditional: isUnderCondition,
};
