/** Families as classes. They are found now and then, and looked up here, so that typing does not move them. */
import { plainTagOf } from '../../method/kernel/class-guess';
import type { Format } from '../../syntax/formats/format';
import { SYNTAXES } from '../../syntax/formats/syntaxes';

/** Which family each document is in. This is plain data, so a worker can send it. */
export interface FamilyClasses {
  /** The kinds that are one family, named as the kind. A new document of such a kind is a member at once. */
  readonly wholeKinds: ReadonlySet<string>;
  /** The kinds that are divided into several families. */
  readonly dividedKinds: ReadonlySet<string>;
  /** The family of each document of a divided kind, by `memberKeyOf`. It is empty for a document that is in none. */
  readonly members: ReadonlyMap<string, string>;
}

const KINDS: Partial<Record<Format, string>> = { html: 'pages', 'dot-bracket': 'structures' };

/** The kind of a document, as a person would name it: by its root element if it is XML, and otherwise by its format. */
export function kindOfRoot(format: Format, rootLabel: string): string {
  if (format !== 'xml') return KINDS[format] ?? (SYNTAXES[format].isOptional ? SYNTAXES[format].title : 'trees');
  return plainTagOf(rootLabel) || 'documents';
}

/**
 * The key of a document among the members of families. In a file of many trees, it has the tree's hash, since the
 * tree's number changes when another is put before it.
 */
export function memberKeyOf(
  file: { readonly id: string; readonly documents: readonly unknown[] },
  rootHash: number,
): string {
  return file.documents.length > 1 ? `${file.id}#${rootHash}` : file.id;
}

export function familyOf(families: FamilyClasses, kind: string, memberKey: string): string | undefined {
  if (families.wholeKinds.has(kind)) return kind;
  return (families.dividedKinds.has(kind) && families.members.get(memberKey)) || undefined;
}
