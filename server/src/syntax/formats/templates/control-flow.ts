/**
 * Tells how a mark opens, continues or closes a control structure, such as a condition or a loop, in each template
 * language.
 */
import { STRING } from './mark';

/**
 * What a mark does to a control structure. `continue` starts another branch of the structure that has just ended, as
 * `else {` after a `}` does. `case` is a branch inside a `switch`, and anywhere else it is Liquid's word for `switch`.
 */
export type Step = 'open' | 'switch' | 'case' | 'branch' | 'continue' | 'close';

type Keywords = readonly (readonly [RegExp, Step])[];

/** The keywords in `{% %}`, for Jinja, Django, Liquid, Twig and Nunjucks. */
const TAG_KEYWORDS: Keywords = [
  [/^(?:if(?:equal|notequal|changed)?|unless|for)\b/, 'open'],
  [/^switch\b/, 'switch'],
  [/^case\b/, 'case'],
  [/^(?:else|elif|elsif|elseif|when|default|empty)\b/, 'branch'],
  [/^end ?(?:if(?:equal|notequal|changed)?|unless|for|switch|case)\b/, 'close'],
];

/** The keywords in `{{ }}` and `{ }`, for Handlebars, Mustache, Go and Svelte. */
const BRACE_KEYWORDS: Keywords = [
  [/^(?:else\b|:|\^$)/, 'branch'],
  [/^(?:[#^]|(?:if|range|with|block|define)(?:\s+[^\s|]|\())/, 'open'],
  [/^(?:\/\w|end$)/, 'close'],
];

/** The keywords of Ruby, of Blade, and of PHP's syntax with colons. */
const CODE_KEYWORDS: Keywords = [
  [/^(?:break\s*;\s*)?(?:else|elsif|elseif|when|in|rescue|empty$|default\s*:|case\b.*:$)(?!\w)/s, 'branch'],
  [/^end(?:if|unless|isset|for|foreach|forelse|while|switch)?\b/, 'close'],
  [
    /^(?:if|unless|isset|case|switch|while|until|for|foreach|forelse|begin)\b(?![^]*\bend\w*;?$)|\bdo\s*(?:\|[^|]*\|)?$/,
    'open',
  ],
];

const STRING_OR_COMMENT = new RegExp(String.raw`${STRING.source}|\/\/.*|\/\*[^]{0,2000}?\*\/`, 'g');

export function stepsOf(mark: string): Step[] {
  const code = codeOf(mark);
  if (mark.startsWith('{%')) return stepsByKeyword(code, TAG_KEYWORDS);
  if (/^\{[{#:/]/.test(mark)) return stepsByKeyword(code, BRACE_KEYWORDS);
  const bare = code.replace(STRING_OR_COMMENT, '').trim();
  if (/[{}]/.test(bare)) {
    const steps = stepsByBraces(bare);
    if (steps.length > 0 || bare.endsWith('}')) return steps;
  }
  return /^(?:<|@\w)/.test(mark) ? stepsByKeyword(bare, CODE_KEYWORDS) : [];
}

/** Whether two marks test the same thing, one for truth and one for falsehood, as `{{#a}}` and `{{^a}}` do. */
export function areOpposites(first: string, second: string): boolean {
  const [one, other] = [first, second].map((mark) => /^(#?if |#?unless |#|\^)\s*(not |!)?(.*)/s.exec(codeOf(mark)));
  if (!one || !other || one[3] !== other[3]) return false;
  const isNegative = ([, keyword, not]: string[]): boolean => /unless|\^/.test(keyword) !== Boolean(not);
  return isNegative(one) !== isNegative(other);
}

/** The code in a mark, without the delimiters and their signs for trimming white space. */
function codeOf(mark: string): string {
  const opener = /^(?:\{[{%][-+~]?|\{(?=[#:/])|<%[-_=]?|<\?(?:php|=)?)/.exec(mark);
  if (!opener) return mark.replace(/^@/, '').trim();
  return mark
    .slice(opener[0].length)
    .replace(/[-+~_]?(?:[%}]?\}|[%?]>)$/, '')
    .trim();
}

function stepsByKeyword(code: string, keywords: Keywords): Step[] {
  const step = keywords.find(([pattern]) => pattern.test(code))?.[1];
  return step ? [step] : [];
}

/** The steps of code in JavaScript, C#, Java, PHP or Angular, read from the braces that have no partner in the mark. */
function stepsByBraces(code: string): Step[] {
  const steps: Step[] = [];
  for (const [brace] of code.matchAll(/[{}]/g)) {
    if (brace === '}' && steps.at(-1) === 'open') steps.pop();
    else steps.push(brace === '{' ? 'open' : 'close');
  }
  const firstOpen = steps.indexOf('open');
  if (firstOpen >= 0 && /(?:^|\})\s*@?(?:else|elseif|catch|case|default|empty)\b/.test(code))
    steps[firstOpen] = 'continue';
  return steps;
}
