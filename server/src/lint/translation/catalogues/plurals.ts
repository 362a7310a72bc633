/** The plural forms that a language needs, by Unicode's rules. */
import { groupBy } from '../../../base/groups';

/** Every rule repeats itself within these counts. Forms for fractions and for millions alone are not asked for. */
const COUNTS = Array.from({ length: 200 }, (_, count) => count);

const EXACT: Partial<Record<string, string>> = { zero: '=0', one: '=1', two: '=2' };

const countsByLanguage = new Map<string, ReadonlyMap<string, readonly number[]>>();

/** The whole numbers that take each form. Empty for a language whose rules are not known. */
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
    // For a language that it does not know, `Intl` would answer in that of the machine.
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

/** `forms` may have ICU's exact ones, such as `=1`. A count of 0 alone asks for none, since few messages show it. */
export function formsLackingIn(forms: readonly string[], language: string): PluralForm[] {
  return [...countsByFormIn(language)].flatMap(([form, counts]) => {
    const example = counts.find((count) => count > 0 && !forms.includes(`=${count}`));
    // Flutter reads `=1` as `one`, and Hebrew has a form for two only with some nouns.
    const isGiven =
      forms.includes(form) || forms.includes(EXACT[form] ?? form) || (form === 'two' && /^(he|iw)\b/.test(language));
    return isGiven || example === undefined ? [] : { form, example };
  });
}

/** The same without those that `other`, on which libraries fall back, can stand for. */
export function formsNeededBeside(forms: readonly string[], language: string): PluralForm[] {
  const lacking = formsLackingIn(forms, language);
  if (!forms.includes('other') || lacking.length !== 1) return lacking;
  const counts = countsByFormIn(language);
  // In Russian, `other` is free for what `many` would say. In Hungarian or Swedish, one text may fit every count.
  const isServed = counts.has('other') ? counts.size === 2 && forms.length === 1 : lacking[0].form === 'many';
  return isServed ? [] : lacking;
}

/** Whether a form can say its count in a word, as "a file" does. One that the language never uses can say anything. */
export function mayOmitCount(form: string, language: string): boolean {
  const counts = countsByFormIn(language);
  return (
    !['few', 'many', 'other', 'plural'].includes(form) || (counts.size > 0 && !counts.has(form) && form !== 'plural')
  );
}
