import { groupBy } from '../../../base/groups';
import { rangeOf } from '../../../index/outlines/outline';
import { parsedPageOf, type ParsedPage } from '../../../index/outlines/parsed-page';
import { hasRole } from '../../../syntax/formats/content';
import { lineageOf } from '../../../syntax/trees/lineage';
import { Destinations, destinationsOf } from '../../links/destinations';
import { deadEndKeyOf, isSurveyed, prepareSurvey, surveyOf } from '../../links/survey';
import { KEY_SEPARATOR, type DocumentRule, type RuleMessage } from '../rule';
import { brokenLinksIn, type BrokenLink } from './broken-links';
import { examplesFor } from './examples';
import { fixesFor, replacementFor } from './fixes';
import { describeBrokenLink, describePasted } from './messages';
import { reportableAddressesIn } from '../../links/dead-addresses';

export const brokenLink: DocumentRule = {
  meta: {
    code: 'broken-link',
    description: 'A link, image, script or stylesheet names a file or an anchor that does not exist.',
    help: 'Correct the address, or bring back what it names. "subtree-lens check --fix" corrects those whose target is certain.',
    severity: 'warning',
    needs: 'nothing',
    fixable: true,
  },
  prepare(context, document, slice) {
    if (!context.corpus.links.hasAddresses(document)) return undefined;
    const destinations = destinationsOf(context);
    if (isSurveyed(destinations)) return undefined;
    const hasDeadEnd = [...destinations.allOf(document).values()].some(({ state }) => state === 'dead');
    return hasDeadEnd ? prepareSurvey(destinations, slice) : undefined;
  },
  findCandidate(context, document) {
    if (!context.corpus.links.hasAddresses(document)) return undefined;
    const destinations = destinationsOf(context);
    const deadAddresses = reportableAddressesIn(destinations, document);
    if (deadAddresses.size === 0) return undefined;
    return {
      examples: examplesFor(destinations, document, [...deadAddresses.values()]),
      check(outline, examples, isIgnored) {
        const page = parsedPageOf(outline);
        const others = examples.flatMap((example) => (example ? parsedPageOf(example) : []));
        const links = brokenLinksIn(destinations, page, deadAddresses, others).filter(({ key }) => !isIgnored(key));
        return [...groupBy(links, (link) => mistakeOf(page, link)).values()].map((sameMistake) =>
          messageOn(
            destinations,
            page,
            sameMistake.toSorted((a, b) => Number(a.isTentative) - Number(b.isTentative)),
          ),
        );
      },
    };
  },
};

/**
 * Returns a key that is equal for the links which make one finding: those of a pasted menu, a page's pasted scripts, or
 * all links with the same missing target.
 */
function mistakeOf(page: ParsedPage, { address, deadEnd, suggestion, isTentative }: BrokenLink): string {
  if (suggestion?.basis !== 'folder') return deadEndKeyOf(deadEnd);
  const landmark = lineageOf(page, address.node).findLast((node) => hasRole(page, node, 'landmark'));
  return `${landmark ?? address.kind} ${suggestion.start} ${isTentative}`;
}

function messageOn(destinations: Destinations, page: ParsedPage, sameMistake: readonly BrokenLink[]): RuleMessage {
  const [{ address, isTentative }] = sameMistake;
  const targets = [...new Set(sameMistake.map((link) => deadEndKeyOf(link.deadEnd)))];
  const pages = Math.min(...targets.map((target) => surveyOf(destinations).pagesWithDeadEnd(target)));
  // The cause appears in the output, so its paths are made relative, like file ids.
  const { id, path } = page.document.file;
  const top = path.endsWith(id) ? path.slice(0, -id.length) : '';
  const meant = replacementFor(destinations, page, sameMistake[0])?.address;
  return {
    range: rangeOf(page, address.start, address.end),
    message: targets.length > 1 ? describePasted(sameMistake, pages) : describeBrokenLink(sameMistake[0], meant, pages),
    key: [...new Set(sameMistake.map(({ key }) => key))].join(KEY_SEPARATOR),
    cause: targets.sort().join(KEY_SEPARATOR).replaceAll(` ${top}`, ' '),
    isTentative,
    proposeFixes: () => fixesFor(destinations, page, sameMistake),
  };
}
