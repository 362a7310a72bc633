/**
 * The meaning of XML depends on its declarations of namespaces and entities. This file makes sure that a copy still has
 * the ones that it needs.
 */
import { decodeHTMLStrict } from 'entities/decode';
import { fileNameOf } from '../../../addresses/addresses';
import type { Edit } from '../../../edits/edits';
import { lineageOf } from '../../../trees/lineage';
import type { WrittenPage } from '../../content-model';
import type { Obstacle } from '../../editor';
import { numericReferenceTo } from '../character-references';
import { endOfAttributes, writtenAttributesOf } from '../start-tags';
import { endOf } from './extent';

const PREDEFINED_ENTITIES = new Set(['lt', 'gt', 'amp', 'quot', 'apos']);
/**
 * Matches an `&` with the reference that it begins. CDATA, comments and instructions are matched first, since an `&` in
 * them is no reference.
 */
const AMPERSAND = /<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<\?[^]*?\?>|&(?:#\d+;|#x[\da-f]+;|([\p{L}_][\p{L}\d_.:-]*);)?/giu;
const EXTERNAL_SUBSET = /<!DOCTYPE\s+[^\s[>]+\s+(?:PUBLIC|SYSTEM)\s*["']([^"']*)/;

/** The edit that declares, on a copied element, the prefixes that it takes from around it and would lose. */
export function namespaceEdit(from: WrittenPage, node: number, into: WrittenPage, parent: number): Edit | undefined {
  const [inSource, inTarget] = [prefixesAt(from, from.parents[node]), prefixesAt(into, parent)];
  const markup = from.text.slice(from.tree.spans.start[node], endOf(from, node));
  const own = writtenAttributesOf(from, node).map(({ name }) => name);
  const lost = [...inSource].filter(
    ([name, uri]) =>
      inTarget.get(name) !== uri && !own.includes(name) && markup.includes(`${name.slice('xmlns:'.length)}:`),
  );
  const start = endOfAttributes(from, node);
  const text = lost.map(([name, uri]) => ` ${name}="${uri.replaceAll('"', '&quot;')}"`).join('');
  return lost.length > 0 ? { start, end: start, text } : undefined;
}

/** The namespaces in scope, by the name of the attribute that declares each. */
export function prefixesAt(page: WrittenPage, node: number): Map<string, string> {
  const attributes = lineageOf(page, node)
    .reverse()
    .flatMap((at) => writtenAttributesOf(page, at));
  return new Map(attributes.flatMap(({ name, value }) => (name.startsWith('xmlns:') ? [[name, value]] : [])));
}

/**
 * Rewrites markup to use only the entities that the target knows. An entity of HTML becomes a numeric reference, and
 * any other is an obstacle.
 */
export function withKnownEntities(markup: string, from: WrittenPage, into: WrittenPage): { markup: string } | Obstacle {
  let obstacle: Obstacle | undefined;
  const written = markup.replace(AMPERSAND, (reference, name?: string) => {
    if (reference === '&') obstacle ??= 'the markup to copy has an `&` that begins no reference';
    if (name === undefined || PREDEFINED_ENTITIES.has(name) || hasEntity(into, name, from)) return reference;
    const decoded = declares(from, name) ? reference : decodeHTMLStrict(reference);
    if (decoded === reference) obstacle ??= `it does not declare the entity &${name};`;
    return [...decoded].map(numericReferenceTo).join('');
  });
  return obstacle ?? { markup: written };
}

function hasEntity(page: WrittenPage, name: string, source: WrittenPage): boolean {
  const used = entitiesUsedIn(page);
  if (declares(page, name) || used.has(name)) return true;
  if (declares(source, name)) return false;
  // The source gets the entity from outside: from its DTD, from a file that it includes, or from the file that includes
  // it.
  const [inTarget, inSource] = [page, source].map(outerDeclarationsOf);
  return inTarget === inSource && (inTarget !== '' || [...used].some((other) => !declares(page, other)));
}

function outerDeclarationsOf({ text }: WrittenPage): string {
  const includes = [...text.matchAll(/<!ENTITY\s+%\s+\S+\s+(?:PUBLIC|SYSTEM)\s*["']([^"']*)/g)].map(([, id]) => id);
  return [EXTERNAL_SUBSET.exec(text)?.[1] ?? [], includes].flat().map(fileNameOf).join();
}

function entitiesUsedIn({ text }: WrittenPage): Set<string> {
  const names = [...text.matchAll(AMPERSAND)].map(([, name]): string | undefined => name);
  return new Set(names.filter((name): name is string => name !== undefined && !PREDEFINED_ENTITIES.has(name)));
}

function declares({ text }: WrittenPage, name: string): boolean {
  return [...text.replace(/<!--[^]*?-->/g, '').matchAll(/<!ENTITY\s+([^\s%]\S*)/g)].some(
    ([, declared]) => declared === name,
  );
}
