import { integer } from '../../../base/figures';
import { Document } from '../../../index/corpus/document';
import { keyOf } from '../../../method/dag/vertices';
import { rootOf } from '../../../syntax/trees/tree';
import { destinationsOf, type LinkContext } from '../../links/destinations';
import { isPageName } from '../../links/look-up';
import { isAmongFixtures } from '../../links/provenance';
import { surveyOf } from '../../links/survey';
import { hasTrustedClass, introducesFolder, isJudgedAlone } from '../class-limits';
import type { DocumentRule } from '../rule';
import { exampleAt, highlightRangeOf, pluralFor, singularFor } from '../wording';

export const misfiled: DocumentRule = {
  meta: {
    code: 'misfiled',
    description: 'This file is filed under one class, and looks like another.',
    help: 'Move the file to the class that it looks like, or state its class in the class table.',
    severity: 'warning',
    needs: 'classes',
  },
  judges: ({ corpus, classAnalysis }, document) => hasTrustedClass(corpus, classAnalysis.folders, document),
  findCandidate(context, document) {
    const { corpus } = context;
    const { folders, misfilings } = context.classAnalysis;
    const misfiling = misfilings.get(document.id);
    // The analysis may be older than a change of class.
    if (!misfiling || misfiling.filedUnder !== document.className) return undefined;
    if (!hasTrustedClass(corpus, folders, document) || introducesFolder(corpus, document)) return undefined;
    const { filedUnder, looksLike, lookalikes, agreeing } = misfiling;
    if (corpus.classes.membersOf(looksLike).size === 0) return undefined;
    const wholeFile = !isJudgedAlone(document);
    const [one, many] = wholeFile ? ['file', 'files'] : [singularFor(document), pluralFor(document)];
    return {
      examples: [corpus.document(misfiling.example)],
      check: (outline, [example]) => [
        {
          range: highlightRangeOf(outline, rootOf(outline.tree)),
          message:
            `This ${one} is filed under "${filedUnder}", and looks like "${looksLike}": ` +
            `${integer(agreeing)} of the ${integer(lookalikes)} ${many} that look so are filed there.`,
          // In a file of several trees, the key says which tree is meant.
          key: !wholeFile && document.file.documents.length > 1 ? keyOf(corpus.dag, document.root) : undefined,
          example:
            example && exampleAt(example, rootOf(example.tree), `A ${one} of "${looksLike}" that is like this one.`),
          isTentative: isFolderNoClass(context, document),
          suggestedClass: looksLike,
          wholeFile,
        },
      ],
    };
  },
};

/**
 * Whether a file is in its folder for another reason than its kind, so that moving it may be wrong. The folder of a
 * template or a test fixture says who uses the file. The folder is part of the address for a page's source, and for a
 * page that its neighbours link to.
 */
function isFolderNoClass(context: LinkContext, document: Document): boolean {
  if (document.classSource !== 'folder') return false;
  const { corpus } = context;
  const { file } = document;
  if (['template', 'fragment', 'source'].includes(corpus.links.kindOf(document)) || isAmongFixtures(file)) return true;
  if (!isPageName(file.path)) return false;
  const { first } = surveyOf(destinationsOf(context)).referrersOf(file.path);
  return first.some((id) => corpus.document(id)?.className === document.className);
}
