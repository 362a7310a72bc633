/** The placeholders of messages that choose among texts, in ICU's MessageFormat. */
import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser';
import type { Placeholder, Placeholders } from './placeholders';

/** Returns undefined if the text is not well formed. */
export function icuPlaceholdersIn(text: string): Placeholders | undefined {
  const pending = elementsOf(text);
  if (!pending) return undefined;
  const all: Placeholder[] = [];
  const plurals: string[][] = [];
  for (const element of pending) {
    if (element.type === TYPE.literal || element.type === TYPE.pound) continue;
    const written = `{${element.value}}`;
    const options = 'options' in element ? Object.values(element.options) : [];
    const isShown = (option: (typeof options)[number]): boolean => option.value.some(({ type }) => type === TYPE.pound);
    const showsCount = (option: (typeof options)[number]): boolean =>
      isShown(option) ||
      option.value.some((inner) => inner.type !== TYPE.literal && 'value' in inner && inner.value === element.value);
    all.push({ id: written, written, style: 'braces', isOptional: options.length > 0 && !options.some(isShown) });
    for (const option of options) pending.push(...option.value);
    if (
      element.type === TYPE.plural &&
      element.pluralType === 'cardinal' &&
      element.offset === 0 &&
      options.some(showsCount)
    ) {
      plurals.push(Object.keys(element.options));
    }
  }
  return { all, plurals };
}

function elementsOf(text: string): MessageFormatElement[] | undefined {
  // An apostrophe escapes a brace in ICU, but not in Flutter. A text is malformed only if it fails under both readings.
  for (const reading of [text.replaceAll("'", ''), text]) {
    try {
      return parse(reading, { ignoreTag: true, requiresOtherClause: true, shouldParseSkeletons: false });
    } catch {
      continue;
    }
  }
  return undefined;
}
