/** The plural forms that a language needs, by Unicode's rules. */
import { groupBy } from '../../../base/groups';

/** Every rule repeats itself within these counts. Forms for fractions and for millions alone are not asked for. */
const COUNTS = Array.from({ length: 200 }, (_, count) => count);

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
    return forms.includes(form) || example === undefined ? [] : { form, example };
  });
}

/** Whether a form can say its count in a word, as "a file" does. One that the language never uses can say anything. */
export function mayOmitCount(form: string, language: string): boolean {
  const counts = countsByFormIn(language);
  return (
    !['few', 'many', 'other', 'plural'].includes(form) || (counts.size > 0 && !counts.has(form) && form !== 'plural')
  );
}
