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

/** A language, then a script and a region if any. Android puts an `r` before the region. */
const CODE = /^([a-z]{2,3})(?:[-_](hans|hant|latn|cyrl))?(?:[-_]r?([a-z]{2}|\d{3}))?$/i;

/** The language that a name could stand for, in the spelling of BCP 47. `it` and `id` often mean something else. */
export function languageOfName(name: string): string | undefined {
  const [, language, script, region] = CODE.exec(name) ?? [];
  if (!language || !LANGUAGES.has(language.toLowerCase())) return undefined;
  const titled = script && script[0].toUpperCase() + script.slice(1).toLowerCase();
  return [language.toLowerCase(), titled, region?.toUpperCase()].filter(Boolean).join('-');
}
