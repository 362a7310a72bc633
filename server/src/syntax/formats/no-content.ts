import type { ContentModel } from './content-model';

/** A document that says nothing. A format that tells only a part of what it could starts from this. */
export const NO_CONTENT: ContentModel = {
  text: () => '',
  ownText: () => '',
  hasOwnText: () => false,
  blocks: () => [],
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
