import type { Split } from '../../method/kernel/dataset';

/**
 * What gave a document its class. `folder` is a guess: the configuration has not said that folders are kinds.
 * `content` is the document itself: its root element, an attribute of that, or its family.
 */
export type ClassSource = 'tree row' | 'file row' | 'glob' | 'declared folder' | 'folder' | 'content';

export interface Placement {
  readonly className?: string;
  readonly classSource?: ClassSource;
  readonly split?: Split;
}
