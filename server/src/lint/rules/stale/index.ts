import { planComparison, type TranslationComparison } from '../../translation/comparison';
import { differenceKeyOf } from '../../translation/differences';
import { pairingOf } from '../../translation/pairs';
import type { DocumentRule, RuleMessage } from '../rule';
import { entriesMessageOn, faultMessageOn } from './catalogue-messages';
import { segmentMessagesOn } from './messages';
import { rewordingMessagesOn } from './rewording-messages';

export const stale: DocumentRule = {
  meta: {
    code: 'stale',
    description: 'A translation lacks a block of its source or has one too many, or the source was reworded since.',
    help: 'Bring the translation up to date with its source. If it is still right, ignore the finding in .subtree-lens.json, which holds until the source changes there again.',
    severity: 'warning',
    needs: 'nothing',
    fixable: true,
    readsPairedFiles: true,
  },
  findCandidate({ corpus, translations, originals }, document) {
    const pairing = pairingOf(corpus, translations);
    const pair = pairing.pairOf(document);
    const planned = pair && planComparison(pairing, document, pair, originals?.get(document.file.path));
    if (!planned) return undefined;
    const isGuessed = pair.edition.basis !== 'configuration';
    return {
      examples: planned.needs,
      check(outline, others, isIgnored) {
        const comparison = planned.compare(outline, others);
        if (!comparison) return [];
        const rewordings = comparison.rewordings.filter(({ key }) => !isIgnored(key));
        const messages = [...messagesOn(comparison, isIgnored), ...rewordingMessagesOn(comparison.pages, rewordings)];
        return messages.map((message) => ({ ...message, isTentative: isGuessed || message.isTentative }));
      },
    };
  },
};

function messagesOn(comparison: TranslationComparison, isIgnored: (key: string) => boolean): RuleMessage[] {
  const { pages } = comparison;
  if ('segments' in comparison) {
    return segmentMessagesOn(
      pages,
      comparison.segments.filter((found) => !isIgnored(differenceKeyOf(pages, found))),
    );
  }
  const stretches = comparison.stretches.filter(({ key }) => !isIgnored(key));
  const faults = comparison.faults.map((fault) => faultMessageOn(pages, fault));
  return stretches.length > 0 ? [entriesMessageOn(pages, stretches), ...faults] : faults;
}
