import { outlineOf } from '../../server/src/index/outlines/outline';
import type { Site } from './site';

/** The outlines of some one-tree files of a site. */
export function outlinesIn(site: Site, ...ids: string[]) {
  return ids.map((id) => {
    const document = site.corpus.document(id);
    const outline = document && outlineOf(site.corpus, document, site.parse(id));
    if (!outline) throw new Error(`the site does not hold ${id}`);
    return outline;
  });
}
