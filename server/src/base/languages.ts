/** Language codes as they stand in the names of folders and files: `de`, `pt-BR`, `zh_CN`, `zh-Hans`. */

/** ISO 639-1, and the few codes of three letters that localised software uses. */
const LANGUAGES = new Set(
  (
    'af am ar as az be bg bn bo br bs ca cs cy da de dv dz el en eo es et eu fa fi fo fr fy ga gd gl gu ha he hi hr ' +
    'ht hu hy id ig in is it iw ja jv ka kk km kn ko ku ky la lb lo lt lv mg mi mk ml mn mr ms mt my nb ne nl nn no ' +
    'oc or pa pl ps pt ro ru rw sa sd si sk sl so sq sr sv sw ta te tg th ti tk tl tr tt ug uk ur uz vi xh yi yo zh ' +
    'zu ast ckb fil kab yue'
  ).split(' '),
);

/** Matches a language code, optionally followed by a script and a region. Android puts an `r` before the region. */
const CODE = /^([a-z]{2,3})(?:[-_](hans|hant|latn|cyrl))?(?:[-_]r?([a-z]{2}|\d{3}))?$/i;

/**
 * The language that a name could stand for, in the spelling of BCP 47. This is no proof, since names such as `it` and
 * `id` often mean something else.
 */
export function languageOfName(name: string): string | undefined {
  const [, language, script, region] = CODE.exec(name) ?? [];
  if (!language || !LANGUAGES.has(language.toLowerCase())) return undefined;
  const titled = script && script[0].toUpperCase() + script.slice(1).toLowerCase();
  return [language.toLowerCase(), titled, region?.toUpperCase()].filter(Boolean).join('-');
}

/** A place in a path where a language code stands. */
export interface LanguageInPath {
  readonly language: string;
  /** The path before and after the code and its separator. Together they are the path of an unmarked original. */
  readonly before: string;
  readonly after: string;
  /** Whether the code is a folder's whole name. */
  readonly isFolder: boolean;
}

/**
 * The parts of a path where a language code may stand: a folder such as `de/` or Android's `values-de/`, or the end of
 * a file's name, as in `intro.de.html` and `intro_de.html`.
 */
const PLACES = [
  /(?<=\/)([\w-]{2,10})\//g,
  /(?<=\/values)-([\w-]{2,10})(?=\/)/g,
  /(?<=[^/])[._-]([a-z]{2,3}(?:[-_](?:[A-Z]{2}|Han[st]))?)(?=\.\w+$)/g,
  /(?<=[^/])\.([a-z]{2}[-_][a-z]{2,4})(?=\.\w+$)/g,
];

const ANY_LANGUAGE = `(?:${[...LANGUAGES].join('|')})`;
/** A quick first test. It matches every path in which `PLACES` finds a language, and rules out most others. */
const MAY_HAVE_CODE = new RegExp(
  String.raw`/(?:values-)?${ANY_LANGUAGE}[/_-]|[._-]${ANY_LANGUAGE}(?:[-_]\w{2,4})?\.\w+$`,
  'i',
);

/** Every place in a path that could name its language. The path has a leading slash. */
export function languagesInPath(path: string): LanguageInPath[] {
  if (!MAY_HAVE_CODE.test(path)) return [];
  return PLACES.flatMap((pattern) =>
    [...path.matchAll(pattern)].flatMap(({ 0: whole, 1: name, index }) => {
      const language = languageOfName(name);
      const [before, after] = [path.slice(0, index), path.slice(index + whole.length)];
      return language ? { language, before, after, isFolder: whole.endsWith('/') } : [];
    }),
  );
}

/** The language that a path seems to name. `about-it.html` is too weak a sign by itself, unlike `about.it.html`. */
export function languageOfPath(path: string): string | undefined {
  return languagesInPath(path).find(({ before, isFolder }) => isFolder || path[before.length] === '.')?.language;
}

/**
 * Matches a language tag with its script, region and variants (RFC 5646, section 2.1). It also accepts the separators
 * that file names use in place of a hyphen.
 */
const TAG =
  /^([a-z]{2,3})(?:[-_+]([a-z]{4}))?(?:[-_+]r?([a-z]{2}|\d{3}))?((?:[-_+@](?:[a-z][a-z\d]{4,7}|\d[a-z\d]{3,7}))*)$/i;

/** Countries that people write for their languages, as in `README_CN.md`. */
const COUNTRIES = new Map(
  Object.entries({ us: 'en-US', cn: 'zh-CN', tw: 'zh-TW', jp: 'ja', kr: 'ko', ua: 'uk', cz: 'cs', vn: 'vi' }),
);

const MAY_NAME_LANGUAGE = new RegExp(
  String.raw`/values-|[/._-](?:${[...LANGUAGES, ...COUNTRIES.keys()].join('|')})(?:[-_]\w{2,4})*(?:[/.]|$)`,
  'i',
);

/** A quick test that is true of every path with a common language in it, or with one of Android's folders. */
export function mayNameLanguage(path: string): boolean {
  return MAY_NAME_LANGUAGE.test(path);
}

/**
 * Spells a name as a BCP 47 tag, if it has the form of one or is like Android's `b+sr+Latn`. Many words that are no
 * language have that form too, such as `src`.
 */
export function tagOfName(name: string): string | undefined {
  const [, language, script, region, variants] = TAG.exec(name.replace(/^b\+/, '')) ?? [];
  if (!language) return undefined;
  const titled = script && script[0].toUpperCase() + script.slice(1).toLowerCase();
  const subtags = [language.toLowerCase(), titled, region?.toUpperCase(), ...variants.toLowerCase().split(/[-_+@]/)];
  return COUNTRIES.get(name.toLowerCase()) ?? subtags.filter(Boolean).join('-');
}

/** The language of a tag without its script and region: `pt` for `pt-BR`. */
export function primaryLanguageOf(tag: string): string {
  return tag.split('-', 1)[0];
}

let englishNames: Intl.DisplayNames | undefined;

/** Whether Unicode's locale data knows each part of a tag. That rules out `api`, `no-js` and `my-docs`. */
export function isKnownTag(tag: string): boolean {
  englishNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  try {
    return englishNames.of(tag) !== undefined;
  } catch {
    return false;
  }
}

/**
 * Drops the language that web servers add to the name of a translation: `page.html.fr` gives `page.html`. The suffix
 * `.in` stays, since it usually marks the input of a build.
 */
export function withoutLanguageSuffix(fileName: string): string {
  const [, rest, code] = /^(.+\.\w+)\.([\w-]{2,10})$/.exec(fileName) ?? [];
  return rest && code !== 'in' && languageOfName(code) ? rest : fileName;
}

/** The tags that a program looks up when a message is not in this one, the nearest first: `de` for `de-AT`. */
export function fallbacksOf(tag: string): string[] {
  const script = likelyScriptOf(tag);
  const subtags = tag.split('-');
  const shorter = subtags.slice(1).map((_, at) => subtags.slice(0, subtags.length - 1 - at).join('-'));
  // `zh-TW` falls back to `zh-Hant`, and not to `zh`, which is written in another script.
  const tags = subtags.length > 1 && script ? [`${subtags[0]}-${script}`, ...shorter] : shorter;
  return [...new Set(tags)].filter((other) => other !== tag && likelyScriptOf(other) === script);
}

function likelyScriptOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag.replace(/-latin$/, '-Latn')).maximize().script;
  } catch {
    return undefined;
  }
}
