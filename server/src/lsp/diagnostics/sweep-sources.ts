import { TimeSlice } from '../../base/time-slice';
import { outlineOf, type Sources } from '../../index/outlines/outline';
import { parsedPageOf } from '../../index/outlines/parsed-page';
import type { Session } from '../session';

/**
 * The sources for one sweep. The closed files that it parses are dropped with it, so they do not evict the examples of
 * the file that is being typed in. A page's outline and blocks are made in slices of their own, since a check may need
 * several pages at once.
 */
export function sourcesForSweep(session: Session): Sources {
  const sources = session.createSources();
  const slice = new TimeSlice();
  return {
    async parse(id) {
      const parsed = await sources.parse(id);
      for (const withBlocks of [false, true]) {
        if (slice.isOver()) await slice.next();
        const { corpus } = session;
        const document = corpus.document(id);
        const outline = parsed && document?.hasBlocks ? outlineOf(corpus, document, parsed) : undefined;
        if (outline && withBlocks) void parsedPageOf(outline).blocks;
      }
      if (slice.isOver()) await slice.next();
      return parsed;
    },
  };
}
