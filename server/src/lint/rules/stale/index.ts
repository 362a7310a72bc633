import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { isCatalogue } from '../../translation/catalogues';
import { blockDifferencesOf, differenceKeyOf } from '../../translation/differences';
import { pairingOf } from '../../translation/pairs';
import type { DocumentRule } from '../rule';
import { blockMessagesOn, catalogueMessageOn } from './messages';

export const stale: DocumentRule = {
  meta: {
    code: 'stale',
    description: 'A translation lacks a block that its source has, or has one that its source has not.',
    severity: 'warning',
    needs: 'nothing',
    fixable: true,
  },
  findCandidate({ corpus, translations }, document) {
    const pair = pairingOf(corpus, translations).pairOf(document);
    if (!pair || pair.source.skeleton === document.skeleton) return undefined;
    const isTentative = pair.edition.basis !== 'configuration';
    return {
      examples: [pair.source],
      check(outline, [source], isIgnored) {
        if (!source) return [];
        const pages = { ours: parsedPageOf(outline), theirs: parsedPageOf(source) };
        const differences = blockDifferencesOf(pages).filter((found) => !isIgnored(differenceKeyOf(pages, found)));
        if (differences.length === 0) return [];
        const messages = isCatalogue(pages.theirs)
          ? [catalogueMessageOn(pages, differences)]
          : blockMessagesOn(pages, differences);
        return messages.map((message) => ({ ...message, isTentative }));
      },
    };
  },
};
