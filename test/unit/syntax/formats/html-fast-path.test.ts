import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseHtml } from '../../../../server/src/syntax/formats/html/read';
import { SelectAwareParser } from '../../../../server/src/syntax/formats/html/select';
import { BARE, FULL, listing, parse5Listing } from '../../../support/samples/trees';

const NAMES = `html head body p b i a A nobr font div h1 h2 li pre table caption colgroup col tbody tr td select option
  form input br template frameset frame svg math mi desc foreignObject annotation-xml script SCRIPT style title textarea
  noscript plaintext xmp image button object x-y`.split(/\s+/);
const ATTRIBUTES = [
  '',
  '',
  '',
  '/',
  ' a=1',
  ' a="1"',
  " A='>' a",
  ' type=hidden',
  ' color',
  ' encoding="text/html"',
  ' viewbox=&lt/',
];
const SIGNS = [
  ...'<>/="\' \n\r\0x-!?&é😀',
  ...'<!-- --> --!> </ </> <![CDATA[ ]]> <script </script &#32; &#10; &Tab; &amp &not= &notin; xlink:href='.split(' '),
  '\r\n',
  '<!DOCTYPE html>',
  '<!doctype a PUBLIC "html"',
];

const tag = fc
  .tuple(
    fc.constantFrom('<', '<', '</'),
    fc.constantFrom(...NAMES),
    fc.constantFrom(...ATTRIBUTES),
    fc.constantFrom('>', '>', '>', '>', ' '),
  )
  .map((parts) => parts.join(''));
const soup = fc.string({ unit: fc.oneof(tag, fc.constantFrom(...SIGNS)), maxLength: 40, size: 'max' });

it("builds plain parse5's elements and attributes from any tag soup", () => {
  const property = fc.property(soup, (text) => {
    expect(listing(parseHtml(Buffer.from(text), FULL).trees[0])).toEqual(parse5Listing(text, true, SelectAwareParser));
    expect(listing(parseHtml(Buffer.from(text), BARE).trees[0])).toEqual(parse5Listing(text, false, SelectAwareParser));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

it('lets the tree builder see that formatting tags are equal, however they are written', () => {
  const text = `<p><b a=1 c><b c a="1"><b A='&#49;' c=""><b a=1 c a=2><b a=2><p>x`;
  expect(listing(parseHtml(Buffer.from(text), BARE).trees[0])).toEqual(parse5Listing(text, false));
});
