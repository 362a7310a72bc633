import { describe, expect, it } from 'vitest';
import { readerOf } from './support';

const { show, listing, tags } = readerOf('a.xml');

describe('the XML reader', () => {
  it.each([
    ['blank lines before the declaration', '\n\n <?xml version="1.0"?>\n<a><b/></a>\n'],
    [
      'an internal subset',
      `<!DOCTYPE a [<!ENTITY e "<c/>]>"><!-- it's ]> --><?pi ]>?><!ELEMENT a ANY>]><a><b/>&e;</a>`,
    ],
    ['an external DTD and entity', '<!DOCTYPE a SYSTEM "a>.dtd" [<!ENTITY e SYSTEM "e.xml">]><a>&e;<b/></a>'],
    ['undefined entities', '<a>&nbsp; & <b c="&nope;"/></a>'],
    ['markup in CDATA, comments and instructions', '<a><![CDATA[<c>]]]><!-- <d> --><?e <f> ?><b></b></a>'],
    ['`>` in attribute values', `<a x="/>" y='">'><b z = ">" /></a >`],
    ['a no-break space around the root', '\u00a0<a><b/></a>\u00a0'],
    ['any line ends', '<a\r\n><b\r/>\r</a\n>'],
    ['front matter and template marks', '---\nlayout: <x>\n---\n{% set é = 1 %}\n<a>{{ x }}<b/></a>'],
  ])('takes %s', (_, text) => {
    expect(show(text)).toBe('a(b)');
  });

  it('labels by namespace and local name, whatever the prefix', () => {
    expect(show('<a xmlns="u"><b/></a>')).toBe('{u}a({u}b)');
    expect(show('<p:a xmlns:p="u"><q:b xmlns:q="&#117;"/></p:a>')).toBe('{u}a({u}b)');
    expect(show('<a xmlns="u"><a xmlns=""><a/></a><a/><p:a/></a>')).toBe('{u}a(a(a),{u}a,p:a)');
  });

  it('takes nothing from the file before, whose names it remembers', () => {
    expect(
      ['<a xmlns="u"><b/></a>', '<b><a/></b>', '<a><b>', '<b></a></b>'].map((text) => show(text).split(' ')[0]),
    ).toEqual(['{u}a({u}b)', 'b(a)', 'a(b)', 'b']);
  });

  it('composes names in any script', () => {
    expect(show('<cafe\u0301><文書/><__proto__/></cafe\u0301>')).toBe('café(文書,__proto__)');
  });

  it('makes a tree of each root', () => {
    expect(show('<a><b/></a>\n<?xml version="1.0"?><c/>')).toBe('a(b) c');
  });

  it('gives attributes, without the declarations of namespaces', () => {
    expect(listing('<a xmlns:p="u" p:x="1\r\n&lt;&#x1F600;&e;"><b y=""/></a>')).toEqual(['b 1 y=', 'a 2 p:x=1 <😀&e;']);
  });

  it('finds the tags', () => {
    expect(tags('<a x=">">😀<b/></a >')).toEqual(['<b/>|', '<a x=">">|</a >']);
  });

  it.each([
    ['<a>\n<b><c/></a>', 'a(b(c)) ! 1:0 `<b>` is never closed'],
    ['<é>😀<ü></é>', 'é(ü) ! 0:5 `<ü>` is never closed'],
    ['<a><b/>', 'a(b) ! 0:0 `<a>` is never closed'],
    ['<a></c><b/></a>', 'a(b) ! 0:3 `</c>` closes nothing that is open'],
    ['<a><b <c/></b></a>', 'a(b(c)) ! 0:3 the tag `<b` lacks its `>`'],
    ['<a><b/></a', 'a(b) ! 0:7 the tag `</a` lacks its `>`'],
    ['<a>1 < 2<b/></a>', 'a(b) ! 0:5 a `<` begins no tag; in text, write `&lt;`'],
    ['<a x=1><b/></a>', "a(b) ! 0:5 an attribute's value lacks its quotes"],
    ['<a x="1><b/></a>', "a(b) ! 0:5 an attribute's value lacks its closing quote"],
    ['<a x="1><b/><c y="2"/></a>', "a(b,c) ! 0:5 an attribute's value lacks its closing quote"],
    ['<a x><b/></a>', 'a(b) ! 0:3 an attribute is not of the form `name="value"`'],
    ['<a><!-- <b/></a>', 'a ! 0:3 a comment is never closed'],
    ['Warning!\n<a/>', 'a ! 0:0 there is text outside the root element'],
    ['Use <b>bold</b> here.', '! it is not XML: it begins with text, not with a tag'],
    ['<?xml version="1.0"?>', '! it has no XML elements'],
  ])('reads what it can of %j, and says what is wrong', (text, expected) => {
    expect(show(text)).toBe(expected);
  });
});
