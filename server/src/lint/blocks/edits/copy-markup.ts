/** Takes an element of one page, and writes it for another. */
import { nodesUnder, type ParsedPage } from '../../../index/outlines/parsed-page';
import { baseOf } from '../../../index/pages/page-blocks';
import { rebaseAddress } from '../../../syntax/addresses/addresses';
import { byOffset, type Edit } from '../../../syntax/edits/edits';
import { lineBreakOf, reindenter } from '../../../syntax/edits/indentation';
import { writtenAttributesOf } from '../../../syntax/formats/markup/start-tags';
import { hasOwnText } from '../../../syntax/formats/markup/text';
import { endOf } from './extent';

const ADDRESSES = new Set('action background data data-src formaction href poster src url xlink:href'.split(' '));
/** Their white space is part of what they say. */
const PREFORMATTED = /<(pre|textarea)\b|xml:space="preserve"|<!\[CDATA\[/i;

export interface CopyOptions {
  /** Where in the target the copy will stand, for its indentation. */
  readonly offset: number;
  /** Changes to the source's text, in the target's own spelling. Of two that overlap, the outer one counts. */
  readonly edits: readonly Edit[];
}

export function copyMarkup(source: ParsedPage, node: number, target: ParsedPage, options: CopyOptions): string {
  const { text } = source;
  const [start, end] = [source.tree.spans.start[node], endOf(source, node)];
  const layOut = isPreformatted(source, node)
    ? (markup: string) => markup.replace(/\r\n?|\n/g, lineBreakOf(target.text))
    : reindenter({ text, offset: start }, { text: target.text, offset: options.offset });
  let [copy, copied] = ['', start];
  for (const edit of options.edits.toSorted((a, b) => (a.start === b.start ? b.end - a.end : byOffset(a, b)))) {
    if (edit.start < copied) continue;
    copy += layOut(text.slice(copied, edit.start)) + edit.text;
    copied = edit.end;
  }
  return copy + layOut(text.slice(copied, end));
}

/** Only a schema could tell which XML elements keep their white space, so any with several lines of text may. */
export function isPreformatted(page: ParsedPage, top: number): boolean {
  const { start, end } = page.tree.spans;
  const markupOf = (node: number): string => page.text.slice(start[node], end[node]);
  const hasLines = (node: number): boolean => hasOwnText(page, node) && /\S[^\S\n]*\n\s*[^\s<]/.test(markupOf(node));
  return PREFORMATTED.test(markupOf(top)) || (!page.isHtml && nodesUnder(page, top).some(hasLines));
}

/** The edits that make the relative addresses of an element, and of all in it, lead to the same files from the target. */
export function rebasedAddresses(source: ParsedPage, top: number, target: ParsedPage): Edit[] {
  const edits: Edit[] = [];
  const rebase = rebaser(source, target);
  for (let node = top - source.tree.size[top] + 1; node <= top; node++) {
    for (const { name, value, valueStart } of writtenAttributesOf(source, node)) {
      const text = ADDRESSES.has(name) ? rebase(value) : rebasedWithin(name, value, rebase);
      if (text !== value) edits.push({ start: valueStart, end: valueStart + value.length, text });
    }
  }
  return edits;
}

export function rebaser(source: ParsedPage, target: ParsedPage): (address: string) => string {
  const [from, to] = [source, target].map((page) => {
    const { path } = page.document.file;
    return path.slice(0, path.length - page.path.length) + baseOf(page);
  });
  return (address) => rebaseAddress(address, from, to);
}

function rebasedWithin(name: string, value: string, rebase: (address: string) => string): string {
  if (name === 'srcset' && !value.includes('data:')) return value.replace(/(?<=(?:^|,)\s*)[^\s,]+/g, rebase);
  if (name === 'style') return value.replace(/(?<=url\(\s*['"]?)[^'"()\s&]+/g, rebase);
  if (name.startsWith('on'))
    return value.replace(/(?<=(?:(?:location|\.href|\.src)\s*=|\bopen\()\s*['"])[^'"]+/g, rebase);
  return value;
}

/** Why markup would mean something else in the target, as a clause. */
export function obstacleTo(markup: string, target: ParsedPage): string | undefined {
  const opener = /\{\{|<\?(?!xml)|<%/.exec(markup)?.[0];
  if (target.isHtml)
    return opener && !target.text.includes(opener) ? 'the markup to copy has template marks' : undefined;
  const prefixes = [...markup.matchAll(/(?:<|\s)([\w.-]+):[\w.-]+(?=[\s/>=])(?=[^<>]*>)/g)].map(([, prefix]) => prefix);
  const undeclared = prefixes.find(
    (prefix) => !/^xml/.test(prefix) && !(target.text + markup).includes(`xmlns:${prefix}`),
  );
  return undeclared && `it does not declare the prefix "${undeclared}"`;
}
