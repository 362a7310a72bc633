import type { ContentModel } from './content-model';

/**
 * The content model of a format without text or addresses. A format that has only some of them overrides those methods.
 */
export const NO_CONTENT: ContentModel = {
  text: () => '',
  ownText: () => '',
  hasOwnText: () => false,
  segments: () => [],
  holdsRunningText: () => false,
  reference: () => undefined,
  addresses: () => [],
  base: ({ path }) => path,
  links: () => ({ kind: 'page', addresses: [] }),
  hasRole: () => false,
  isCurrent: () => false,
  isWebPage: () => false,
  hasTemplateMarks: () => false,
  isConditional: () => false,
};
