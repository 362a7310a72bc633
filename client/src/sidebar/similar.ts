import { siblingOrderNote } from '../features/sibling-order';
import { goesByExactSubtrees } from '../features/similarity-choice';
import type { Server } from '../server';
import { percent, splitId } from '../text';
import { documentRow } from './document-row';
import type { Contents } from './row-view';

/** About as many rows as the view shows without scrolling. The command Find Similar lists more. */
const TOP = 20;

export async function loadSimilar(server: Server, document: string | undefined): Promise<Contents> {
  if (document === undefined) return { rows: [] };
  const exact = goesByExactSubtrees();
  const similar = await server.request('subtreeLens/similar', { document, top: TOP, exact });
  return {
    rows: similar.map(({ id, score, shares }) => ({
      // The score comes first, where a long name cannot push it out of sight.
      ...documentRow(id, { prefix: percent(score), note: shares }),
      // The nearest folder tells files of one name apart, and the whole path would leave no room for the rest.
      description: [splitId(splitId(id).folder).name, shares].filter(Boolean).join(' · '),
      tooltip: shares === undefined ? id : `${id}\nBoth have ${shares}.`,
    })),
    description: `${splitId(document).name}${exact ? ' · by exact subtrees' : ''}`,
    message:
      similar.length === 0
        ? `No other document shares any structure with ${document}.`
        : await siblingOrderNote(server, document),
  };
}
