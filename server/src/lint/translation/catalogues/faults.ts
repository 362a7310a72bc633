/** Finds what is wrong within a translated message: its placeholders, its plural forms, or its length as an array. */
import type { Catalogue, MessageText } from '../../../syntax/formats/content-model';
import { NO_NODE } from '../../../syntax/trees/tree';
import { alignCounterparts, type Counterparts } from '../counterparts';
import { sourceTextsOf, type Message } from './messages';
import { isIcuChoice, placeholdersIn, type Placeholder, type Placeholders, type Style } from './placeholders';
import { formsLackingIn, formsNeededBeside, mayOmitCount, type PluralForm } from './plurals';

export type Fault = { readonly message: Counterparts<Message>; readonly node: number } & (
  | ({ readonly kind: 'placeholders'; readonly form?: string } & Mismatch)
  | { readonly kind: 'plural'; readonly forms: readonly PluralForm[] }
  | { readonly kind: 'array'; readonly length: Counterparts }
);

/** The placeholders that a translation has lost or added, spelt as the files spell them. */
interface Mismatch {
  readonly lost: readonly string[];
  readonly added: readonly string[];
  /** Whether the last of `added` is malformed, as `%1$` is. */
  readonly isBroken: boolean;
}

/** Matches a placeholder called `count`, such as `%{count}`. Libraries supply that value to every form of a plural. */
const COUNT = /^\W+count\W*$/i;
/**
 * Ordinary text can look like a printf placeholder, as "100%ig" does. Unless the source message uses printf too, only
 * these usual spellings count as added.
 */
const USUAL_PRINTF = /^%(?:\d+\$.+|[sd@])$/;

/** Rails supplies these values to every validation error, so a translation may use them even if its source does not. */
const VALIDATION_VALUES = { node: NO_NODE, text: '%{attribute} %{model} %{value} %{count}' };
const VALIDATION_KEY = /(?:^|\.)errors\.(?:messages|models|attributes)\./;

/**
 * Whether `longer` is the other placeholder with a percent or dollar sign before it. Turkish writes `{share}%` as
 * `%{share}`, which looks like a placeholder of another style.
 */
function hasSignBefore(longer: Placeholder, { style, written }: Placeholder): boolean {
  return (
    style === 'braces' && longer.written.slice(1) === written && (longer.style === 'dollar' || longer.style === 'named')
  );
}

/**
 * Finds which unnumbered argument was lost or added. Such arguments are identified by position, so if "%s has %d" loses
 * its `%s`, the `%d` seems wrong as well. Aligning the arguments by type blames only the `%s`. Returns undefined where
 * this does not apply.
 */
function shiftIn(
  translation: readonly Placeholder[],
  originals: readonly Placeholders[],
  lost: readonly Placeholder[],
  added: readonly Placeholder[],
): { lost: Placeholder[]; added: Placeholder[] } | undefined {
  if (lost.length + added.length === 0) return undefined;
  const source = originals.findLast(({ all }) => lost.every((one) => all.includes(one)))?.all ?? [];
  const goesByPlace = ({ style, written }: Placeholder): boolean => style === 'printf' && !/[$<]/.test(written);
  if (source.length === 0 || translation.length === source.length || ![...translation, ...source].every(goesByPlace))
    return undefined;
  const haveOneType = (a: Placeholder, b: Placeholder): boolean => a.type === b.type;
  const rows = alignCounterparts(translation, source, (a, b) => Number(haveOneType(a, b)), haveOneType);
  return {
    lost: rows.flatMap((row) => (row.translation ? [] : row.source)),
    added: rows.flatMap((row) => (row.source ? [] : row.translation)),
  };
}

/** Caches the placeholders of each text, since a source is compared with each of its languages. */
const known = new WeakMap<MessageText, Placeholders>();

export class FaultFinder {
  /** The plural forms that the file has nowhere, and that were already reported. */
  private readonly told = new Set<string>();
  private usedStyles?: ReadonlySet<Style>;

  constructor(
    private readonly translation: Catalogue,
    private readonly source: Catalogue,
    private readonly language: string,
  ) {}

  faultsIn(message: Counterparts<Message>): Fault[] {
    const { translation, source } = message;
    if (source.entries.some(({ fixed }) => fixed)) return [];
    if (translation.kind === 'array' && source.kind === 'array') return this.arrayFaultsIn(message);
    if (translation.kind === 'array' || source.kind === 'array') return [];
    const placeholders = this.placeholderFaultIn(message);
    const forms = this.formsLackingIn(message);
    return [
      ...placeholders,
      ...(forms.length > 0 ? [{ kind: 'plural', message, node: translation.node, forms } as const] : []),
    ];
  }

  private arrayFaultsIn(message: Counterparts<Message>): Fault[] {
    const [translation, source] = [message.translation.entries[0].texts, message.source.entries[0].texts];
    if (translation.length !== source.length) {
      return [
        {
          kind: 'array',
          message,
          node: message.translation.node,
          length: { translation: translation.length, source: source.length },
        },
      ];
    }
    for (const [at, item] of translation.entries()) {
      const wanted = this.read(source[at]);
      const mismatch = this.mismatchOf(item, [wanted], wanted.all);
      if (mismatch) return [{ kind: 'placeholders', message, node: item.node, ...mismatch }];
    }
    return [];
  }

  /**
   * Returns the fault of only the first text that has one, since the forms of a plural usually repeat the same mistake.
   */
  private placeholderFaultIn(message: Counterparts<Message>): Fault[] {
    const { translation, source } = message;
    const originals = sourceTextsOf(source).map((text) => this.read(text));
    const general = source.entries.findLast(({ plural }) => /^(other|plural)$/.test(plural?.form ?? ''))?.texts.at(0);
    const needed = (general ? this.read(general) : originals.at(-1))?.all ?? [];
    const given = VALIDATION_KEY.test(source.key) && this.uses('named') ? [this.read(VALIDATION_VALUES)] : [];
    for (const { texts, plural } of translation.entries) {
      const form = translation.kind === 'plural' ? (plural?.form ?? 'one') : undefined;
      const same = source.entries.find((entry) => entry.plural?.form === form)?.texts.at(0);
      for (const text of texts) {
        const isShort = form === undefined ? texts.length > 1 : mayOmitCount(form, this.language);
        const required = isShort ? this.withoutCount(needed, originals, same) : needed;
        const mismatch = this.mismatchOf(text, [...originals, ...given], required, translation.kind === 'plural');
        if (mismatch) return [{ kind: 'placeholders', message, node: text.node, form, ...mismatch }];
      }
    }
    return [];
  }

  /**
   * Returns the placeholders that a form such as "one" must keep. It may spell out its count, as in "a file", but needs
   * every other placeholder of the source.
   */
  private withoutCount(
    needed: readonly Placeholder[],
    originals: readonly Placeholders[],
    same?: MessageText,
  ): Placeholder[] {
    const mayBeCount = ({ id, type }: Placeholder): boolean => type === 'integer' || id === '%n' || COUNT.test(id);
    if (!needed.some(mayBeCount)) return [];
    const forms = same ? [this.read(same)] : originals;
    return needed.filter((one) => !mayBeCount(one) && forms.every(({ all }) => all.some(({ id }) => id === one.id)));
  }

  private mismatchOf(
    text: MessageText,
    originals: readonly Placeholders[],
    required: readonly Placeholder[],
    hasCount = false,
  ): Mismatch | undefined {
    // An empty text is not translated yet, and the program shows the source's.
    if ((text.text === '' && !text.codes?.length) || originals.length === 0) return undefined;
    const { all, broken } = this.read(text);
    const offered = originals.flatMap((original) => original.all);
    const isSourceSound = originals.every((original) => original.broken === undefined);
    // A source with a stray `%` or brace cannot be a format string, so its translation has no placeholders to get
    // right.
    if (!isSourceSound) return undefined;
    const fits = (translation: Placeholder, source: Placeholder): boolean =>
      (translation.id === source.id ||
        hasSignBefore(translation, source) ||
        (source.style === 'dollar' && hasSignBefore(source, translation))) &&
      (translation.type === undefined || translation.type === source.type);
    const isBroken =
      broken !== undefined && offered.some(({ style }) => (style === 'printf') === broken.startsWith('%'));
    if (isBroken && isIcuChoice(text.text)) return { lost: [], added: [broken], isBroken };
    const lost = required.filter(
      (source) => !source.isOptional && !all.some((translation) => fits(translation, source)),
    );
    const added = all.filter(
      (translation) =>
        !offered.some((source) => fits(translation, source)) &&
        !(hasCount && COUNT.test(translation.id)) &&
        this.isMeant(translation, offered),
    );
    const written = (some: readonly Placeholder[]): string[] => [...new Set(some.map((one) => one.written))];
    const shifted = isBroken ? undefined : shiftIn(all, originals, lost, added);
    const named = shifted ?? { lost, added };
    const mismatch = {
      lost: written(named.lost),
      added: [...written(named.added), ...(isBroken ? [broken] : [])],
      isBroken,
    };
    return mismatch.lost.length + mismatch.added.length > 0 ? mismatch : undefined;
  }

  /** Whether what the translation has is a placeholder in this program, and not just text that looks like one. */
  private isMeant({ style, written }: Placeholder, offered: readonly Placeholder[]): boolean {
    if (offered.some((source) => source.style === style)) return true;
    if (style === 'printf' && !USUAL_PRINTF.test(written)) return false;
    if (offered.length > 0 && style !== 'numbered') return true;
    return this.uses(style);
  }

  private uses(style: Style): boolean {
    this.usedStyles ??= new Set(
      this.source.entries
        .flatMap(({ original, texts }) => original ?? texts)
        .flatMap((text) => this.read(text).all.map((one) => one.style)),
    );
    return this.usedStyles.has(style);
  }

  private formsLackingIn({ translation, source }: Counterparts<Message>): PluralForm[] {
    const written = translation.entries.filter(({ texts }) => texts.some(({ text }) => text !== ''));
    const forms = written.map(({ plural }) => plural?.form ?? '');
    if (translation.kind !== 'plural') {
      const lists = written.flatMap(({ texts }) => texts.flatMap((text) => this.read(text).plurals ?? []));
      return lists.map((list) => formsNeededBeside(list, this.language)).find(({ length }) => length > 0) ?? [];
    }
    // Numbered forms have no names to check, and a source with a single form does not tell counts apart.
    if (forms.length === 0 || !forms.every((form) => /^[a-z]{3,5}$/.test(form))) return [];
    if (source.entries.length === 1 && forms.includes('other')) return [];
    // Android's own linter asks for every form.
    if (translation.entries[0].plural?.isSure) return formsLackingIn(forms, this.language);
    // Without its count, a message only tells one thing from several.
    const showsCount = sourceTextsOf(source).some((text) => this.read(text).all.length > 0);
    return formsNeededBeside(forms, this.language).filter(
      ({ form }) => form === 'other' || ((showsCount || form === 'one') && this.isFirstReportOf(form)),
    );
  }

  /**
   * Whether to report that a message lacks this form. If the whole file lacks it, the program's library may not support
   * the form, so it is reported only once.
   */
  private isFirstReportOf(form: string): boolean {
    if (this.told.has(form)) return false;
    if (!this.translation.entries.some(({ plural }) => plural?.form === form)) this.told.add(form);
    return true;
  }

  private read(text: MessageText): Placeholders {
    const placeholders = known.get(text) ?? placeholdersIn(text, this.source.placeholders);
    known.set(text, placeholders);
    return placeholders;
  }
}
