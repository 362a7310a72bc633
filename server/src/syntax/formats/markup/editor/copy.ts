/** Takes markup of one page, and writes it for another. */
import { extensionOf } from '../../../../base/paths';
import { isRelativePath, rebaseAddress, resolveAddress } from '../../../addresses/addresses';
import { applyEdits, byOffset, spanOf, type Edit, type Span } from '../../../edits/edits';
import { lineBreakOf, reindenter } from '../../../edits/indentation';
import { countOfId, lineageOf } from '../../../trees/lineage';
import { attributeOf, NO_NODE } from '../../../trees/tree';
import type { Address, WrittenPage } from '../../content-model';
import { elementsIn, type CopyOptions, type Obstacle, type Part } from '../../editor';
import { excerpt } from '../../fault';
import { DIALECTS } from '../../templates/dialect';
import { baseOf, elementAddressesOf, unknownPartOfBase } from '../addresses';
import { escapeAttributeValue } from '../character-references';
import { currentMarksOf, NO_MARKS, withCurrentMarks, type CurrentMarks } from '../current-marks';
import { isHtmlOrXhtml } from '../roles';
import { dialectOf, templateMarksIn, templateMarksOf } from '../template-marks';
import { hasOwnElementText } from '../text';
import { inEncodingOf, isLikelyMisread } from './characters';
import { doubtAboutParts } from './extent';
import { destinationsIn, type Destinations } from './meaning';
import { namespaceEdit, withKnownEntities } from './xml-declarations';

/**
 * Matches markup whose white space must be kept: `<pre>`, `<textarea>`, `xml:space`, CDATA, and a template literal in a
 * script.
 */
const PREFORMATTED = /<(pre|textarea)\b|xml:space=["']preserve|<!\[CDATA\[|`/i;

/** Copies markup from one page into another, adapting its addresses, layout, entities and encoding. */
export class Copier {
  /** What each address of the source should lead to in the copy. */
  readonly destinations: Destinations;

  constructor(
    private readonly from: WrittenPage,
    private readonly into: WrittenPage,
    private readonly options: CopyOptions = {},
  ) {
    const [inSource, inTarget] = [from, into].map(destinationsIn);
    this.destinations = (address) => {
      const value = options.readdress?.(address);
      return value === undefined ? inSource(address) : inTarget({ ...address, value });
    };
  }

  /** Copies consecutive siblings, laid out to stand at `offset` as children of `parent`. */
  copyParts(parts: readonly Part[], parent: number, offset: number): { markup: string } | Obstacle {
    const { from, into } = this;
    const doubt = doubtAboutParts(from, parts);
    if (doubt) return `the markup to copy is unsure: ${doubt}`;
    const span = spanOf(parts);
    const tops = parts.map(({ node }) => node).filter((node) => node !== NO_NODE);
    const nodes = elementsIn(from, parts);
    // A run of text has addresses only if it is a script or a style sheet.
    const addresses = [...nodes, parts[0].parent].flatMap((node) => elementAddressesOf(from, node));
    const marks = this.currentMarksFor(nodes, addresses);
    const edits = [
      ...nodes.flatMap((node) => withCurrentMarks(from, node, marks.get(node) ?? NO_MARKS)),
      ...(from.format === 'xml' ? tops.flatMap((top) => namespaceEdit(from, top, into, parent) ?? []) : []),
    ];
    const copy = this.copySpan(span, addresses, edits);
    if (typeof copy === 'string') return copy;
    const layOut = isPreformatted(from, parts)
      ? (markup: string) => markup.replace(/\r\n?|\n/g, lineBreakOf(into.text))
      : reindenter({ text: from.text, offset: span.start }, { text: into.text, offset });
    return { markup: layOut(copy.markup) };
  }

  /**
   * Copies any span. It rewrites the `addresses` that lie in the span, and applies further `edits`, whose offsets are
   * those of the source.
   */
  copySpan(span: Span, addresses: readonly Address[], edits: readonly Edit[] = []): { markup: string } | Obstacle {
    const { from, into } = this;
    if (from.format !== into.format) return 'the markup to copy is in another format';
    const all = [...edits];
    for (const address of addresses.filter(({ start, end }) => start >= span.start && end <= span.end)) {
      const value = this.valueFor(address);
      if (value === undefined) return `it is unsure what "${excerpt(address.value)}" is relative to`;
      if (value !== address.value) all.push(addressEdit(from, address, value));
    }
    const inSpan = all
      .sort(byOffset)
      .map((edit) => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start }));
    const markup = applyEdits(from.text.slice(span.start, span.end), inSpan);
    if (markup.includes('\ufffd')) return 'the markup to copy has characters that could not be decoded';
    if (this.bringsOtherTemplate(span)) return 'the markup to copy has template marks';
    const declared = into.format === 'xml' ? withKnownEntities(markup, from, into) : { markup };
    if (typeof declared === 'string') return declared;
    const encoded = inEncodingOf(into, declared.markup);
    const isGuess = encoded !== declared.markup && isLikelyMisread(from, markup);
    return isGuess ? 'the encoding of the markup to copy is not declared' : { markup: encoded };
  }

  /** The ids in some parts that are unique in the source. Where the source repeats one, the copy may too. */
  idsIn(parts: readonly Part[]): string[] {
    const { from } = this;
    return elementsIn(from, parts)
      .flatMap((node) => attributeOf(from.tree, node, 'id') ?? [])
      .filter((id) => countOfId(from, id) === 1);
  }

  /**
   * The value of an address in the copy. It is undefined if the address is relative to something unknown that differs
   * between the pages.
   */
  private valueFor(address: Address): string | undefined {
    const { from, into } = this;
    const given = this.options.readdress?.(address);
    if (given !== undefined) return given;
    const [sourceBase, targetBase] = [from, into].map((page) => page.root + baseOf(page));
    if (!isRelativePath(address.value)) return address.value;
    if (unknownPartOfBase(from) !== unknownPartOfBase(into)) return undefined;
    const value = rebaseAddress(address.value, sourceBase, targetBase);
    if (address.isUnsure) return value === address.value ? value : undefined;
    // The name of a module must begin with a dot.
    return address.kind === 'script' && !address.attribute && !value.startsWith('.') ? `./${value}` : value;
  }

  /**
   * Whether a span has marks of a template language that the target page does not use. That page would show them as
   * text.
   */
  private bringsOtherTemplate(span: Span): boolean {
    const { from, into } = this;
    if (dialectOf(into).code !== 'delimited' || into.format === 'xml') return false;
    const languageOf = ({ text }: WrittenPage, { start }: Span): string =>
      text.slice(start, start + 2).replace(/^\{./, '{');
    const spoken = new Set(templateMarksOf(into).map((mark) => languageOf(into, mark)));
    const isSameTemplate = extensionOf(from.path) === extensionOf(into.path) && DIALECTS.has(extensionOf(into.path));
    return !isSameTemplate && templateMarksIn(from, span).some((mark) => !spoken.has(languageOf(from, mark)));
  }

  /**
   * If the copy has a link to the target page, gives that link and the elements around it the marks that the source has
   * on its own current link.
   */
  private currentMarksFor(nodes: readonly number[], addresses: readonly Address[]): Map<number, CurrentMarks> {
    const { from, into, options } = this;
    if (options.currentLink === undefined) return new Map();
    const ownAddress = resolveAddress(into.path, '/');
    const link = addresses.find(
      ({ kind, value }) => kind === 'link' && resolveAddress(value, baseOf(from)) === ownAddress,
    );
    const models = lineageOf(from, options.currentLink);
    const copied = link ? lineageOf(from, link.node).filter((node) => nodes.includes(node)) : [];
    return new Map(
      copied.slice(0, models.length).map((node, level) => [node, currentMarksOf(from.tree, models[level])]),
    );
  }
}

/**
 * The edit that changes an address. An address that was written without escapes stays so, unless the new value needs
 * them.
 */
export function addressEdit({ text, format }: WrittenPage, address: Address, value: string): Edit {
  const { start, end } = address;
  const ampersandsIn = (some: string): number => some.split('&').length;
  const isPlain = text.slice(start, end) === address.value && ampersandsIn(value) <= ampersandsIn(address.value);
  const isRawText = address.attribute === undefined && format === 'html';
  return { start, end, text: isRawText || (isPlain && !/["'<]/.test(value)) ? value : escapeAttributeValue(value) };
}

/**
 * Whether some parts must keep their white space. Only a schema could tell that of XML, so any XML element with several
 * lines of text is taken to.
 */
export function isPreformatted(page: WrittenPage, parts: readonly Part[]): boolean {
  const { start, openEnd, end } = page.tree.spans;
  const span = spanOf(parts);
  const around = lineageOf(page, parts[0].parent).map((node) => page.text.slice(start[node], openEnd[node]));
  if ([page.text.slice(span.start, span.end), ...around].some((markup) => PREFORMATTED.test(markup))) return true;
  const hasLines = (node: number): boolean =>
    hasOwnElementText(page, node) && /\S[^\S\n]*\n\s*[^\s<]/.test(page.text.slice(start[node], end[node]));
  return !isHtmlOrXhtml(page) && elementsIn(page, parts).some(hasLines);
}
