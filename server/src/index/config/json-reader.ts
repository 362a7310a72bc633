import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { editDistance } from '../../base/edit-distance';
import type { TextFile } from '../../syntax/editing/text-file';
import { excerpt } from '../../syntax/formats/fault';
import type { Problem } from '../../syntax/formats/format';
import { isBinary } from '../../syntax/formats/impostors';

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'names and text need straight double quotes',
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a `}` is missing',
  CloseBracketExpected: 'a `]` is missing',
  EndOfFileExpected: 'there is text after the last `}`',
  UnexpectedEndOfComment: 'a comment is never closed',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidEscapeCharacter: 'a backslash must be doubled; in a path, write `/`',
  InvalidUnicode: 'a backslash must be doubled; in a path, write `/`',
};

/** A value, with the name by which a message calls it. */
export interface Field {
  readonly name: string;
  readonly node: Node;
}

/**
 * Reads typed values out of JSON with comments. A wrong value is reported as a problem at its position, and reads as
 * undefined.
 */
export class JsonReader {
  readonly problems: Problem[] = [];
  readonly root?: Field;
  private readonly errors: ParseError[] = [];

  constructor(private readonly file: TextFile) {
    if (isBinary(file.text)) {
      this.problems.push({ reason: 'it is a binary file, not text' });
      return;
    }
    try {
      const node = parseTree(file.text, this.errors, { allowTrailingComma: true, allowEmptyContent: true });
      this.root = node && { name: '', node };
    } catch {
      // jsonc-parser throws only when its recursion overflows the stack.
      this.problems.push({ reason: 'it is nested too deep' });
    }
    // Later syntax errors mostly follow from the first.
    for (const { error, offset } of this.errors.slice(0, 1)) {
      this.problems.push(file.problemAt(offset, SYNTAX_ERRORS[printParseErrorCode(error)] ?? 'this is not valid JSON'));
    }
  }

  report(node: Node, reason: string): undefined {
    this.problems.push(this.file.problemAt(node.offset, reason));
    return undefined;
  }

  expected({ name, node }: Field, what: string, hint = ''): undefined {
    const written = excerpt(this.file.text.slice(node.offset, node.offset + node.length));
    const found = node.type === 'object' ? 'an object' : node.type === 'array' ? 'a list' : written;
    return this.report(node, `${name ? `\`${name}\`` : 'the configuration'} must be ${what}, not ${found}${hint}`);
  }

  /** An object's entries in their order. Of a key given twice, the last counts, as everywhere in JSON. */
  entries(field: Field | undefined, known?: readonly string[]): Map<string, Field> {
    const entries = new Map<string, Field>();
    if (!field) return entries;
    if (field.node.type !== 'object') return this.expected(field, 'an object') ?? entries;
    for (const { children: [keyNode, node] = [] } of field.node.children ?? []) {
      const key = String(keyNode.value);
      const name = field.name ? `${field.name}.${key}` : key;
      if (known && !known.includes(key)) {
        this.report(keyNode, `\`${name}\` is not a setting${suggest(key, known) || `; there are ${known.join(', ')}`}`);
      } else if (node) {
        if (entries.has(key)) this.report(keyNode, `\`${name}\` is given twice; the last one counts`);
        entries.set(key, { name, node });
      }
    }
    return entries;
  }

  items(field: Field | undefined): Field[] {
    if (!field) return [];
    if (field.node.type !== 'array') return this.expected(field, 'a list') ?? [];
    return (field.node.children ?? []).map((node, index) => ({ name: `${field.name}[${index}]`, node }));
  }

  text(field: Field | undefined): string | undefined {
    if (!field) return undefined;
    const { value, offset, length } = field.node as Omit<Node, 'value'> & { value: unknown };
    // A string with a bad escape has lost a character, and would name the wrong files.
    if (this.errors.some((error) => error.offset === offset && error.length === length && isInString(error)))
      return undefined;
    return typeof value === 'string' && value !== '' ? value : this.expected(field, 'a text in quotes');
  }

  choice<T extends string>(field: Field | undefined, choices: readonly T[]): T | undefined {
    if (!field) return undefined;
    const value: unknown = field.node.value;
    const hint = typeof value === 'string' ? suggest(value, choices) : '';
    return choices.find((choice) => choice === value) ?? this.expected(field, `one of ${choices.join(', ')}`, hint);
  }

  boolean(field: Field | undefined): boolean | undefined {
    if (!field) return undefined;
    const value: unknown = field.node.value;
    return typeof value === 'boolean' ? value : this.expected(field, 'true or false');
  }

  positive(field: Field | undefined, kind: 'number' | 'whole number'): number | undefined {
    if (!field) return undefined;
    const value: unknown = field.node.value;
    const isRight =
      typeof value === 'number' && value > 0 && (kind === 'number' ? Number.isFinite : Number.isInteger)(value);
    return isRight ? value : this.expected(field, `a ${kind} above 0`);
  }
}

function isInString({ error }: ParseError): boolean {
  return /String|Character|Unicode/.test(printParseErrorCode(error));
}

function suggest(typed: string, known: readonly string[]): string {
  const word = typed.slice(0, 40).toLowerCase();
  const distances = known.map((name) =>
    word.length > 2 && name.toLowerCase().startsWith(word) ? 1 : editDistance(word, name.toLowerCase()),
  );
  const least = Math.min(...distances);
  return least <= Math.max(2, word.length / 3) ? `; did you mean \`${known[distances.indexOf(least)]}\`?` : '';
}
