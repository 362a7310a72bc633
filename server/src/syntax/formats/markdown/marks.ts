/**
 * A mark is what site generators add to Markdown: a tag, a component, a shortcode or a directive. An opening and a
 * closing mark make a pair.
 */
import { CODE_ELEMENTS, VOID_ELEMENTS } from '../markup/elements';

export interface Mark {
  readonly label: string;
  readonly kind: 'opening' | 'closing' | 'alone';
  /** The key that an opening mark and its closing mark have in common. */
  readonly pair: string;
  readonly attributes?: [name: string, value: string][];
}

/**
 * A mark that has not ended after this many characters is taken to be unclosed. Without a limit, many unclosed marks
 * would take quadratic time. The value is a round one, far above the length of a real tag.
 */
const LONGEST_MARK = 20_000;

const TAG_NAME = /<(\/?)([a-z][\w.:-]*)(?=[\s/>])/iy;
const SHORTCODE = /^\{\{[<%]\s*(\/?)\s*([\w./-]+)/;
const LIQUID_TAG = /^\{%-?\s*(\/|end)?([\w.-]+)/;
/** Matches the line of a directive: `:::note`, `::: {.callout}`, or Python-Markdown's `/// note`. */
const DIRECTIVE = /^(:{3,}|\/{3,}(?= |$))[ \t]*\{?\.?([\w-]*)(.*)/;
export const ATTRIBUTE = /([\w:@.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>{}`]+))/dg;

/** The shortcodes and Liquid tags whose content is not Markdown. */
const VERBATIM = /^(?:highlight|code|code-block|codeblock|comment|mermaid|katex|math|chart)$/;

/** The end of the shortcode or Liquid tag that starts at an offset, or -1. */
export function shortcodeEnd(text: string, start: number): number {
  const closer = text.startsWith('{{<', start) ? '>}}' : text.startsWith('{{%', start) ? '%}}' : '%}';
  if (closer === '%}' && !text.startsWith('{%', start)) return -1;
  const length = text.slice(start, start + LONGEST_MARK).indexOf(closer, 2);
  return length < 0 ? -1 : start + length + closer.length;
}

/** The end of the tag that starts at an offset, or -1. As in JSX, an attribute may be code in braces. */
export function tagEnd(text: string, start: number): number {
  TAG_NAME.lastIndex = start;
  if (!TAG_NAME.test(text)) return -1;
  const limit = Math.min(text.length, start + LONGEST_MARK);
  for (let at = TAG_NAME.lastIndex, depth = 0, quote = ''; at < limit; at++) {
    const character = text[at];
    if (quote) quote = character === quote ? '' : quote;
    else if (character === '{') depth++;
    else if (character === '}') depth--;
    else if (depth > 0) continue;
    else if (character === '"' || character === "'") quote = character;
    else if (character === '>') return at + 1;
    else if (character === '<') return -1;
  }
  return -1;
}

export function isDirective(line: string): boolean {
  return DIRECTIVE.test(line);
}

/** Parses a mark. The result is undefined for text that makes no node, such as a comment. */
export function markOf(written: string): Mark | undefined {
  if (written.startsWith('<')) return tagOf(written);
  const directive = DIRECTIVE.exec(written);
  if (directive) {
    const [, fence, name, rest] = directive;
    const pair = fence.slice(0, 3);
    return { label: pair + name, pair, kind: name || rest.trim() ? 'opening' : 'closing' };
  }
  const [, closing, name] = SHORTCODE.exec(written) ?? LIQUID_TAG.exec(written) ?? [];
  if (!name) return undefined;
  const label = written.startsWith('{{') ? `{{< ${name} >}}` : `{% ${name} %}`;
  const kind = closing ? 'closing' : /\/\s*[>%]\}\}?$/.test(written) ? 'alone' : 'opening';
  return { label, pair: label, kind, attributes: attributesIn(written) };
}

/** Finds the mark that closes a shortcode or a Liquid tag. */
export function closingPatternOf({ label }: Mark): RegExp {
  const name = nameIn(label).replaceAll('.', '\\.');
  return new RegExp(
    label.startsWith('{{') ? `\\{\\{[<%]\\s*/\\s*${name}\\s*[>%]\\}\\}` : `\\{%-?\\s*(?:/|end)${name}\\s*-?%\\}`,
    'g',
  );
}

export function isVerbatim(label: string): boolean {
  return label.startsWith('{') ? VERBATIM.test(nameIn(label)) : CODE_ELEMENTS.has(label);
}

function nameIn(label: string): string {
  return label.split(' ')[1];
}

function tagOf(written: string): Mark | undefined {
  TAG_NAME.lastIndex = 0;
  const [, closing, name] = TAG_NAME.exec(written) ?? [];
  if (!name) return undefined;
  // HTML may be written in capitals, but only a component mixes the two cases.
  const label = /[a-z]/.test(name) ? name : name.toLowerCase();
  const kind = closing ? 'closing' : written.endsWith('/>') || VOID_ELEMENTS.has(label) ? 'alone' : 'opening';
  return { label, pair: label, kind, attributes: attributesIn(written) };
}

function attributesIn(written: string): Mark['attributes'] {
  if (!written.includes('=')) return undefined;
  return [...written.matchAll(ATTRIBUTE)].map(([, name, ...values]) => [name, values.find(Boolean) ?? '']);
}
