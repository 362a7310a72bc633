/** A value that a document states about itself: the name of its root element, or an attribute of that element. */
export type Selector = 'root' | `@${string}`;

/** What gives a document its class, where no row and no glob does. */
export type ClassesFrom = 'folder' | 'family' | Selector;

export const CLASSES_FROM_SYNTAX = 'folder, root, @attribute or family';

export function parseClassesFrom(text: string): ClassesFrom | undefined {
  if (text === 'folder' || text === 'family' || text === 'root') return text;
  return /^@[^\s@]+$/.test(text) ? `@${text.slice(1)}` : undefined;
}

export function isSelector(from: string | undefined): from is Selector {
  return from === 'root' || (from?.startsWith('@') ?? false);
}
