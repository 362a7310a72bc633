/** Scripts that are written without spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
/** A word in a script with capitals, an acronym, a run of letters without case, or a number. */
const WORD =
  /[\p{Lu}\p{Lt}]?\p{Ll}[\p{Ll}\p{M}]*|(?:\p{Lu}\p{M}*(?!\p{Ll}))+|[\p{Lo}\p{Lm}][\p{Lo}\p{Lm}\p{M}]*|\p{N}+/gu;
/** This finds the same words in ASCII text, and is several times as quick. */
const ASCII_WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const NOT_ASCII = /[^\0-\x7f]/;
/** A longer word is an identifier or encoded data. */
const LONGEST_WORD = 40;
/** The segmenter's time grows with the square of its input. */
const PIECE = /.{1,200}/gsu;

let segmenter: Intl.Segmenter | undefined;

/** The words of a text in lower case, with camel case split. */
export function splitWords(text: string): string[] {
  const words = NOT_ASCII.test(text)
    ? (text.normalize('NFKC').match(WORD) ?? []).flatMap((run) => (UNSPACED.test(run) ? segment(run) : run))
    : (text.match(ASCII_WORD) ?? []);
  return words.filter(({ length }) => length <= LONGEST_WORD).map((word) => word.toLowerCase());
}

function segment(run: string): string[] {
  // A fixed locale, so that every machine splits alike.
  const splitter = (segmenter ??= new Intl.Segmenter('en', { granularity: 'word' }));
  return (run.match(PIECE) ?? []).flatMap((piece) => Array.from(splitter.segment(piece), ({ segment }) => segment));
}
