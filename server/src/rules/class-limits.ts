import type { Document } from '../corpus/document';
import type { RuleContext } from './rule';

/** A misfiled document differs from its class in many ways at once, so one warning of each rule is enough for it. */
export function mostWarningsOn({ misfilings }: RuleContext, { id }: Document): number {
  return misfilings.has(id) ? 1 : 2;
}
