import { integer } from '../../../base/figures';
import { keyOf } from '../../../method/dag/vertices';
import { rootOf } from '../../../syntax/trees/tree';
import { hasTrustedClass, introducesFolder, isJudgedAlone } from '../class-limits';
import type { DocumentRule } from '../rule';
import { exampleAt, highlightRangeOf, pluralFor, singularFor } from '../wording';

export const misfiled: DocumentRule = {
  meta: {
    code: 'misfiled',
    description: 'This file is filed under one class, and looks like another.',
    severity: 'warning',
    needs: 'classes',
  },
  judges: ({ corpus, classAnalysis }, document) => hasTrustedClass(corpus, classAnalysis.folders, document),
  findCandidate({ corpus, classAnalysis: { folders, misfilings } }, document) {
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
          // A program finds a template by its folder, which therefore says who uses it and not what it looks like.
          // The folder of a page's source is its address, and says what it is about.
          isTentative:
            document.classSource === 'folder' &&
            ['template', 'fragment', 'source'].includes(corpus.links.kindOf(document)),
          suggestedClass: looksLike,
          wholeFile,
        },
      ],
    };
  },
};
