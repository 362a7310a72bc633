import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { parseClassTable, setClasses, type Assignment } from '../../../../server/src/index/classes/class-table';

const read = (table: string | Uint8Array) => parseClassTable(typeof table === 'string' ? Buffer.from(table) : table);
const pairs = (table: string | Uint8Array) => read(table).rows.map((row) => `${row.path}=${row.className}`);

function bytesAfter(table: Uint8Array | undefined, ...assignments: Assignment[]): Buffer {
  const result = setClasses(table, assignments);
  if ('reason' in result) throw new Error(result.reason);
  return Buffer.from(result);
}
const textAfter = (table: string, ...assignments: Assignment[]) =>
  bytesAfter(Buffer.from(table), ...assignments).toString();

describe('reading a class table', () => {
  it.each([
    ['commas', 'path,class\na/é.xml,one\nb.xml,two\n'],
    ['semicolons', 'path;class\na/é.xml;one\nb.xml;two'],
    ['tabs', 'path\tclass\r\na/é.xml\tone\r\nb.xml\ttwo\r\n'],
    ['CR line ends', 'path,class\ra/é.xml,one\rb.xml,two\r'],
    ["Excel's sep line", 'sep=;\npath;class\na/é.xml;one\nb.xml;two'],
    ['other columns, in any order and case', 'ID,CLASS,Note,Path\n1,one,"x, y",a/é.xml\n2,two,,b.xml'],
    ['other names for the columns', 'File Name,Label\na/é.xml,one\nb.xml,two'],
    ['a title', 'Our pages, by class\n\npath;class\na/é.xml;one\nb.xml;two'],
    ['empty rows and comments', '# say "why\npath,class\n\n,\na/é.xml,one\n# c.xml,three\nb.xml,two\n,,\n'],
    ['Windows paths', 'path,class\n.\\a\\é.xml,one\n./b.xml,two'],
    ['decomposed names', 'path,class\na/e\u0301.xml,one\nb.xml,two'],
    ['quotes and padding', '"path" , "class"\n "a/é.xml" , "one "\nb.xml , two\u00a0'],
    ['no header', 'a/é.xml,one\nb.xml,two'],
    ['no header, class first', 'one;a/é.xml\ntwo;b.xml'],
    ['a header in another language', 'Datei;Klasse\na/é.xml;one\nb.xml;two'],
    ['a repeated header and row', 'path,class\na/é.xml,one\npath,class\nb.xml,two\nb.xml,two'],
  ])('takes %s', (_, table) => {
    expect(pairs(table)).toEqual(['a/é.xml=one', 'b.xml=two']);
    expect(read(table).problems).toEqual([]);
  });

  it.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])('takes %s, with or without a mark', (encoding) => {
    for (const addBOM of [true, false]) {
      const table = iconv.encode('path,class\né.xml,€ café\n', encoding, { addBOM });
      expect(read(table)).toEqual({ rows: [{ path: 'é.xml', className: '€ café', line: 1 }], problems: [] });
    }
  });

  it('splits off the number of a tree, and keeps an empty class', () => {
    expect(read('path,class\na.tree#12,x\nb#.xml,\n').rows).toEqual([
      { path: 'a.tree', tree: 12, className: 'x', line: 1 },
      { path: 'b#.xml', className: '', line: 2 },
    ]);
  });

  it.each([
    ['a.xml,y', 'a.xml has the class "y" here but the class "x" on line 2, which wins'],
    [',y', 'the class "y" has no path'],
    ['"b.xml,y', 'a quote is never closed'],
    ['b,c.xml,y', 'more cells than the header'],
  ])('reports the row %s and reads on', (row, reason) => {
    const table = `path,class\na.xml,x\n${row}\nz.xml,z`;
    expect(pairs(table)).toEqual(['a.xml=x', 'z.xml=z']);
    expect(read(table).problems).toEqual([
      { reason: expect.stringContaining(reason), position: { line: 2, character: 0 } },
    ]);
  });

  it('says what it cannot make sense of', () => {
    expect(read('a.xml,1,x\nb.xml,2,y').problems[0].reason).toContain('needs a header');
    expect(read(Buffer.from('PK\x03\x04\x14\0\x06\0\x08\0\0\0!\0')).problems[0].reason).toContain(
      'save the spreadsheet as CSV',
    );
    expect(read(iconv.encode('path,class\na.xml,товар', 'windows-1251')).problems[0].reason).toContain(
      'save it as UTF-8',
    );
    const strayByte = Buffer.concat([Buffer.from('path,class\néé.xml,'), Buffer.of(0xeb)]);
    expect(read(strayByte).problems).toMatchObject([{ position: { line: 1, character: 7 } }]);
    expect(read('')).toEqual({ rows: [], problems: [] });
  });
});

describe('writing a class table', () => {
  it.each([
    ['an unquoted comma', 'path,notes,class\na.html,big, heavy,old\n', 'a.html,,new'],
    ['an unquoted comma and no class', 'path,notes,class\na.html,big, heavy,\nb.html,,x\n', 'a.html,,new'],
    ['an unquoted comma and a class like a comment', 'path,notes,class\na.html,big, heavy,#1\n', 'a.html,,new'],
    ['an unquoted semicolon', 'path;notes;class\na.html;big; heavy;old\n', 'a.html;;new'],
    ['a stray tab', 'path\tnotes\tclass\na.html\t\theavy\told\n', 'a.html\t\tnew'],
    ['a comma in its class', 'class,path\nbig,a.html,old\n', 'new,a.html'],
    ['a cell too few', 'path,notes,class\na.html,old\n', 'a.html,,new'],
  ])('reports a row with %s, and leaves it alone', (_, table, added) => {
    const after = textAfter(table, { path: 'a.html', className: 'new' });
    expect(after).toBe(`${table}${added}\n`);
    expect(pairs(after)).toContain('a.html=new');
    expect(read(after).problems).toMatchObject([{ reason: expect.stringContaining('cells'), position: { line: 1 } }]);
  });

  it.each([
    'path,class\na.html,old,\n',
    'path,class\na.html,old,# why\n',
    'path,notes,class\na.html,big,old,\nb.html,,x,\n',
  ])('changes in place a row with a trailing delimiter or comment: %j', (table) => {
    expect(textAfter(table, { path: 'a.html', className: 'new' })).toBe(table.replace('old', 'new'));
  });

  it("gives a file's class to the rows of its trees, unless a tree gets its own", () => {
    const changes = [
      { path: 'a.ptb', tree: 2, className: 'own' },
      { path: 'a.ptb', className: 'new' },
    ];
    expect(textAfter('path,class\na.ptb#1,x\na.ptb#2,y\nb.ptb#1,z\n', ...changes)).toBe(
      'path,class\na.ptb#1,new\na.ptb#2,own\nb.ptb#1,z\na.ptb,new\n',
    );
  });

  it('names a file that begins with a space', () => {
    expect(pairs(bytesAfter(undefined, { path: ' a.xml', className: 'x' }))).toEqual([' a.xml=x']);
  });

  it('starts a new one, with a mark only if Excel needs it', () => {
    expect(bytesAfter(undefined, { path: 'a.tree', tree: 2, className: 'x' }).toString()).toBe(
      'path,class\na.tree#2,x\n',
    );
    expect(bytesAfter(undefined, { path: 'a.xml', className: 'é' }).toString()).toBe('\ufeffpath,class\na.xml,é\n');
  });

  it('changes one cell and adds rows in the layout that it finds', () => {
    const table = 'Title\r\nNote;Path;Class\r\n"a;b" ;.\\a.xml;old\r\n# keep\r\n;short.xml\r\n;"b.xml";"x"';
    const changes = ['a.xml', 'short.xml', 'c.xml'].map((path) => ({ path, className: 'new' }));
    expect(textAfter(table, ...changes)).toBe(
      'Title\r\nNote;Path;Class\r\n"a;b" ;.\\a.xml;new\r\n# keep\r\n;short.xml;new\r\n;"b.xml";"x"\r\n;c.xml;new\r\n',
    );
  });

  it.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])('keeps %s', (encoding) => {
    const saved = (text: string) => iconv.encode(text, encoding, { addBOM: true });
    expect(bytesAfter(saved('path,class\né.xml,x\n'), { path: 'é.xml', className: 'ü' })).toEqual(
      saved('path,class\né.xml,ü\n'),
    );
  });

  it('refuses a change that would lose something', () => {
    const change = [{ path: 'a.xml', className: '商品' }];
    const reasonFor = (table: string) => setClasses(Buffer.from(table, 'latin1'), change);
    expect(reasonFor('path,class\né.xml,x\n')).toEqual({
      reason: 'its encoding, windows-1252, has no "商"; save it as UTF-8',
    });
    expect(reasonFor('path,class\n"b.xml,x\n')).toMatchObject({ reason: 'a quote is never closed' });
    expect(reasonFor('some notes\n')).toMatchObject({ reason: expect.stringContaining('needs a header') });
  });

  it('writes any name so that it reads back, and never as a formula', () => {
    const name = fc
      .string({ unit: fc.constantFrom(...'=+-@\'",;#|\t\n aé😀'), minLength: 1 })
      .filter((text) => text === text.trim());
    const property = fc.property(name, name, (stem, className) => {
      const path = `${stem}.xml`;
      const bytes = bytesAfter(undefined, { path, className });
      expect(read(bytes)).toEqual({ rows: [{ path, className, line: 1 }], problems: [] });
      const cells: string[] = parse(bytes, { bom: true })[1];
      expect(cells.map((cell) => /^[-=+@]/.test(cell))).toEqual([false, false]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('either refuses a damaged table or gives one that has the class', () => {
    const piece = fc.constantFrom('path', 'class', 'a.xml', 'b.xml', 'x', ',', ',', ';', '\n', '\n', '"', '#', ' ');
    const property = fc.property(
      fc.constantFrom('', 'path,class\n'),
      fc.string({ unit: piece, maxLength: 20 }),
      (head, rest) => {
        const result = setClasses(Buffer.from(head + rest), [{ path: 'a.xml', className: 'new' }]);
        expect('reason' in result || pairs(result).includes('a.xml=new')).toBe(true);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });
});
