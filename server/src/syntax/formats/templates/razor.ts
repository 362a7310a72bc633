import { lineEnd, matchEnd, skipSpace } from '../scan';
import { EmbeddedCodeScanner } from './embedded-code';
import type { MarkFinder } from './mark';

/** Finds the marks of ASP.NET's Razor: `@expression`, `@{ code }`, `@if (a) { }`, directives and comments. */
export const razorMarks: MarkFinder = (bytes) => new RazorScanner(bytes).scan();

const STATEMENT =
  /(?:(?:if|for|foreach|while|switch|lock|using|await foreach)\s*(?=\()|(?:do|try|code|functions)\s*(?=\{)|helper\s+\w+\s*(?=\())/y;
const NEXT_CLAUSE = /\s*(?:else\s+if|else|catch|finally|when|while)\s*(?=[({])/y;
const SECTION = /section\s+\w+\s*\{/y;
const DIRECTIVE =
  /(?:model|using|inject|inherits|implements|page|layout|namespace|attribute|typeparam|rendermode|(?:add|remove)TagHelper|tagHelperPrefix)(?=\s)/y;
const NAME = /(?:await\s+)?[A-Za-z_]\w*/y;
const MEMBER = /[?!]?(?:\.[A-Za-z_]\w*|(?=[([]))/y;
const MAIL_ADDRESS = /(?<=[A-Za-z\d])@\w/y;
const VERBATIM_STRING = /@\$?"[^"]*(?:""[^"]*){0,1000}"/y;
/**
 * Matches a `<` that begins markup, which it does where a statement may begin. Elsewhere it is a comparison, or begins
 * the arguments of a type.
 */
const TAG_START =
  /<(?=\/?[A-Za-z]|!--)(?<=(?:[{};:>]|\*[@/]|(?:\/\/|@:).{0,500}[\r\n])\s{0,500}<|[\r\n][ \t]{0,200}<)/y;

class RazorScanner extends EmbeddedCodeScanner {
  protected readonly sign = '@';
  protected readonly hasCodeInQuotes = true;
  protected readonly groupTag = 'text';

  protected skipCode(start: number): number {
    const { text } = this;
    const from = start + 1;
    if (text[from] === '@') return from + 1;
    if (text[from] === '*') return this.skipPast('*@', from + 1);
    if (text[from] === '(' || text[from] === '{') return this.skipToClosingBracket(from + 1);
    if (matchEnd(MAIL_ADDRESS, text, start) >= 0) return start;
    if (matchEnd(STATEMENT, text, from) >= 0) return this.skipStatement(STATEMENT.lastIndex);
    if (matchEnd(SECTION, text, from) >= 0) return this.skipSection(SECTION.lastIndex);
    if (matchEnd(DIRECTIVE, text, from) >= 0 && this.beginsLine(start)) return lineEnd(text, from);
    return matchEnd(NAME, text, from) >= 0 ? this.skipMembers(NAME.lastIndex) : start;
  }

  protected skipInCode(start: number): number {
    const { text } = this;
    if (text.startsWith('@*', start)) return this.skipPast('*@', start + 2);
    if (text.startsWith('@:', start)) return this.skipMarkupInCode(start + 2, lineEnd(text, start));
    if (text.startsWith('@<', start)) return this.skipMarkupInCode(start + 1, 'element');
    if (matchEnd(TAG_START, text, start) < 0) return matchEnd(VERBATIM_STRING, text, start);
    return text[start + 1] === '!' ? this.skipPast('-->', start) : this.skipMarkupInCode(start, 'element');
  }

  /** Skips a statement such as `if (a) { } else { }`, from its first bracket to its end. */
  private skipStatement(from: number): number {
    const { text } = this;
    let end = -1;
    for (let at = from; at >= 0;) {
      end = this.skipToClosingBracket(at + 1);
      if (end < 0) break;
      const next = skipSpace(text, end);
      at = text[at] === '(' && text[next] === '{' ? next : matchEnd(NEXT_CLAUSE, text, end);
    }
    return end;
  }

  private skipSection(from: number): number {
    return Math.min(this.skipMarkupInCode(from, 'brace') + 1, this.text.length);
  }

  /** Skips `.Name`, `(arguments)` and `[index]`, as long as they follow without a space. */
  private skipMembers(from: number): number {
    const { text } = this;
    let end = from;
    for (let next; end >= 0 && (next = matchEnd(MEMBER, text, end)) >= 0;) {
      end = text[next] === '(' || text[next] === '[' ? this.skipToClosingBracket(next + 1) : next;
    }
    return end;
  }

  private beginsLine(offset: number): boolean {
    return /(?:^|[\r\n])[ \t]*$/.test(this.text.slice(Math.max(0, offset - 80), offset));
  }
}
