/** The plural forms that a language needs, by Unicode's rules. */
import { groupBy } from '../../../base/groups';

/**
 * The counts 0 to 199 are tried, since the rules look at the last two digits and treat numbers below 100 specially.
 * This leaves out, on purpose, the forms that only fractions or millions take.
 */
const COUNTS = Array.from({ length: 200 }, (_, count) => count);

const EXACT: Partial<Record<string, string>> = { zero: '=0', one: '=1', two: '=2' };

const countsByLanguage = new Map<string, ReadonlyMap<string, readonly number[]>>();

/** Returns the whole numbers that take each form. The map is empty for a language whose rules are not known. */
function countsByFormIn(language: string): ReadonlyMap<string, readonly number[]> {
  let counts = countsByLanguage.get(language);
  if (!counts) {
    const rules = rulesOf(language);
    counts = rules ? groupBy(COUNTS, (count) => rules.select(count)) : new Map<string, number[]>();
    countsByLanguage.set(language, counts);
  }
  return counts;
}

function rulesOf(language: string): Intl.PluralRules | undefined {
  try {
    // For a language that it does not know, `Intl` would silently use the rules of the machine's locale.
    return Intl.PluralRules.supportedLocalesOf(language).length > 0 ? new Intl.PluralRules(language) : undefined;
  } catch {
    return undefined;
  }
}

export interface PluralForm {
  readonly form: string;
  /** A count that would get the wrong form. */
  readonly example: number;
}

/**
 * Returns the forms that the language needs and `forms` lacks. ICU's exact forms, such as `=1`, cover their counts. A
 * form that only the count 0 takes is not required, since few messages ever show that count.
 */
export function formsLackingIn(forms: readonly string[], language: string): PluralForm[] {
  return [...countsByFormIn(language)].flatMap(([form, counts]) => {
    const example = counts.find((count) => count > 0 && !forms.includes(`=${count}`));
    // Flutter reads `=1` as `one`, and Hebrew has a form for two only with some nouns.
    const isGiven =
      forms.includes(form) || forms.includes(EXACT[form] ?? form) || (form === 'two' && /^(he|iw)\b/.test(language));
    return isGiven || example === undefined ? [] : { form, example };
  });
}

/**
 * Like `formsLackingIn`, but leaves out a form that `other` can stand in for, since most libraries fall back on
 * `other`.
 */
export function formsNeededBeside(forms: readonly string[], language: string): PluralForm[] {
  const lacking = formsLackingIn(forms, language);
  if (!forms.includes('other') || lacking.length !== 1) return lacking;
  const counts = countsByFormIn(language);
  // No whole number takes `other` in Russian, so it can serve as `many`. In Hungarian or Swedish, one text may fit
  // every count.
  const isServed = counts.has('other') ? counts.size === 2 && forms.length === 1 : lacking[0].form === 'many';
  return isServed ? [] : lacking;
}

/**
 * Whether a form may leave out the count's placeholder, as "a file" does for `one`. A form that the language never uses
 * is not checked either.
 */
export function mayOmitCount(form: string, language: string): boolean {
  const counts = countsByFormIn(language);
  return (
    !['few', 'many', 'other', 'plural'].includes(form) || (counts.size > 0 && !counts.has(form) && form !== 'plural')
  );
}
