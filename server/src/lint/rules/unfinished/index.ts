import { parsedPageOf } from '../../../index/outlines/parsed-page';
import { earlierPageOf, locatedEditOf, withoutRepeats } from '../../blocks/unfinished/located-edits';
import { unfinishedEditsOf } from '../../blocks/unfinished/unfinished-edits';
import type { DocumentRule } from '../rule';
import { editMessageOn } from './messages';

export const unfinished: DocumentRule = {
  meta: {
    code: 'unfinished',
    description: 'A block that was the same in several pages has been edited in only some.',
    help: 'Make the edit in the other pages too, with the quick fix or "subtree-lens check --since REF --fix --unsafe-fixes". If it is meant for this page alone, nothing needs doing.',
    severity: 'information',
    needs: 'nothing',
    fixable: true,
  },
  findCandidate({ corpus, earlier }, document) {
    const version = earlier?.get(document.file.id);
    const edits = version ? unfinishedEditsOf(corpus, document, version.blocks) : [];
    if (!version || edits.length === 0) return undefined;
    return {
      examples: edits.map(({ behind }) => behind[0]),
      check(outline, examples, isIgnored) {
        const page = parsedPageOf(outline);
        const earlierPage = earlierPageOf(page, version, edits);
        const located = edits.flatMap((edit, at) => {
          const example = examples[at];
          return (
            (earlierPage && example && locatedEditOf(edit, { page, earlierPage, example: parsedPageOf(example) })) ?? []
          );
        });
        return withoutRepeats(located).flatMap((edit) => editMessageOn(edit, isIgnored) ?? []);
      },
    };
  },
};
