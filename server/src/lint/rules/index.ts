import * as registry from './registry';
import { SEVERITIES } from '../../index/config/config';
import type { Rule } from './rule';

/** All rules, the most severe first, since a file with very many findings loses the last ones. */
export const RULES: readonly Rule[] = Object.values<Rule>(registry).sort(
  ({ meta: a }, { meta: b }) =>
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || (a.code < b.code ? -1 : 1),
);

export const RULE_CODES: readonly string[] = RULES.map(({ meta }) => meta.code);
