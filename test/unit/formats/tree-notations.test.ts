import { describe, expect, it } from 'vitest';
import { readerOf } from './support';

describe('the bracket reader', () => {
  const { show, tags } = readerOf('a.ptb');

  it.each([
    ['bare words', '(S (NP I) (VP run))'],
    ['no spaces', '(S(NP(I))(VP(run)))'],
    ["the Treebank's outer bracket", '( (S (NP I) (VP run)) )'],
    ['many lines', '(\r\nS\r\n(NP I)\r\t(VP\nrun)\n)\n'],
    ['comment lines', '# a (b (c))\n% d)\n;; (e\n// f\n*x* (g) *x*\n(S (NP I) (VP run)) # h'],
    ['a title', 'Sentences (second draft)\n\n(S (NP I) (VP run))'],
    ['a label before the tree', 'good |BT| (S (NP I) (VP run)) |ET|'],
    ['an id before the tree', '12\t(S (NP I) (VP run))'],
  ])('takes %s', (_, text) => {
    expect(show(text)).toBe('S(NP(I),VP(run))');
  });

  it('reads several trees, and signs as words', () => {
    expect(show('(a)(b c)\n(# #)\n( (d) (e))')).toBe('a b(c) #(#) (d,e)');
  });

  it('finds the brackets', () => {
    expect(tags('( (S 😀 (NP I)))')).toEqual(['😀|', 'I|', '(NP|)', '(S|)']);
  });

  it.each([
    ['(a (b c)\n(d e)\n', 'a(b(c)) d(e) ! 0:0 a `(` is never closed'],
    ['( (a (b', 'a(b) ! 0:5 a `(` is never closed'],
    ['(a b))\n(c)', 'a(b) c ! 0:5 a `)` closes nothing'],
    ['Just a note (really).', '! it has no bracket tree, such as `(S (NP I) (VP run))`'],
    [
      '(a) is the first of several points that we make here.',
      '! it has no bracket tree, such as `(S (NP I) (VP run))`',
    ],
  ])('says what is wrong with %j', (text, expected) => {
    expect(show(text)).toBe(expected);
  });
});

describe('the Newick reader', () => {
  const { show, listing, tags } = readerOf('a.nwk');

  it.each([
    ['lengths', '((A b:0.1,C:1e-3)D:2,E)F:0;'],
    ['underscores and quotes', `((A_b,'C')"D",E)'F';`],
    ['comments', '[&R] [a [(nested)] one]((A_b[,],[x]C:[y]1)D,E)F[z];'],
    ['many lines', '(\r\n  (A_b ,\r\n   C\r\n  ) D : 1,\r\n  E\r\n)F\r\n;\r\n'],
    ['lines wrapped anywhere', '((A\n_b:0.\n1,C)D,E)F;'],
    ['no last semicolon', '((A_b,C)D,E)F\n'],
    ['title and comment lines', 'Birds (draft)\n# (x,y);\n((A_b,C)D,E)F;'],
    ['a name before the tree', 'tree one = [&U] ((A_b,C)D,E)F;'],
  ])('takes %s', (_, text) => {
    expect(show(text)).toBe('F(D(A b,C),E)');
  });

  it('takes odd names and none', () => {
    expect(show("('a''s (1), [b];',O'Neil,,());")).toBe("(a's (1), [b];,O'Neil,,())");
  });

  it('reads several trees, with or without semicolons', () => {
    expect(show('(A,B);(C,D)\n(E,F)G\nH;')).toBe('(A,B) (C,D) G(E,F) H');
  });

  it('gives lengths and annotations as attributes', () => {
    expect(listing('(A:0.5[&&NHX:S=human:B=90],B[&rate=1,range={1,2},note="a,b"]:2::0.3);')).toEqual([
      'A 1 length=0.5 S=human B=90',
      'B 1 rate=1 range={1,2} note=a,b length=2',
      ' 3',
    ]);
  });

  it('finds the nodes', () => {
    expect(tags("(😀:1, 'b' )c:2;")).toEqual(['😀:1|', "'b'|", '(|)c:2']);
  });

  it("reads the trees of a NEXUS file, under their taxa's names", () => {
    const text = `#NEXUS\nBegin taxa; Dimensions ntax=2; End;\nBEGIN TREES;\n Translate\n 1 A_b,\n 2 'C; (d)'\n ;
      tree one [&lnP=-1] = [&R] (1:1,2)1;\n TREE * 'two (b)' = (2,E);\nEND;\nbegin paup; x (y); end;`;
    expect(show(text)).toBe('1(A b,C; (d)) (C; (d),E)');
  });

  it.each([
    ['((A,B),C;\n(D,E);', '((A,B),C) (D,E) ! 0:0 a `(` is never closed'],
    ['(A,B));', '(A,B) ! 0:5 a `)` is outside any tree'],
    ['(A(B,C));', '(A,(B,C)) ! 0:2 a comma is missing between two nodes'],
    ["('A,B);", "('A,B) ! 0:1 a quoted name is never closed"],
    ['(A,B)[c;', '(A,B) ! 0:5 a comment is never closed'],
    ['Only words; nothing else.', '! it has no Newick tree, such as `((A,B),C);`'],
  ])('says what is wrong with %j', (text, expected) => {
    expect(show(text)).toBe(expected);
  });
});

describe('a `.tree` file', () => {
  it.each([
    ['(A,B);', 'newick'],
    ['((A:1,B:2):3,C)', 'newick'],
    ['(Homo sapiens, Pan);', 'newick'],
    ["[a (comment)]\n('x (y)',z);", 'newick'],
    ['# title\n(A);', 'newick'],
    ['(S (NP I) (, ,) (: ;))', 'brackets'],
    ["(S (`` ') (X a,b) ('' '))", 'brackets'],
    ['(a(b,c)(d))', 'brackets'],
    ['(list a , b)', 'brackets'],
    ['(a) ; a comment', 'brackets'],
  ])('with %j is %s', (text, format) => {
    expect(readerOf('a.tree').read(text).format).toBe(format);
  });
});

describe('the dot-bracket reader', () => {
  const { show, listing, tags } = readerOf('a.dbn');
  const HAIRPIN = 'structure(base,pair(pair(base,base)))';

  it.each([
    ['a structure alone', '.((..))'],
    ['a header', '>tRNA (1)\n.((..))\n'],
    ['a sequence', 'AGGAUCC\r\n.((..))\r\n'],
    ['both on one line', 'AGGAUCC .((..))'],
    ['an energy', '>x\nAGGAUCC\n.((..)) ( -1.20)'],
    ['an energy without a space', '.((..))(-1.20)'],
    ['comments and a title', '#Name: x (y)\nMy structures\n.((..))'],
    ['pseudoknots', '[((]A))'],
    ['wrapped lines', '>x\nAGGA\nUCC\n.((.\n.))'],
    ['two strands', 'AGGA&UCC\n.((.&.))'],
  ])('takes %s', (_, text) => {
    expect(show(text)).toBe(HAIRPIN);
  });

  it('reads several structures, also of one sequence', () => {
    expect(show('>a\nAGGAUCC\n.((..))\n.((..))\n>b\n.((..))')).toBe([HAIRPIN, HAIRPIN, HAIRPIN].join(' '));
  });

  it('gives the bases as attributes, and finds the signs', () => {
    expect(listing('gAc\n(.)')).toEqual(['base 1 base=A', 'pair 2 base=GC', 'structure 3']);
    expect(tags('>😀\n(.)')).toEqual(['.|', '(|)', '>😀|']);
  });

  it.each([
    ['((.)', 'structure(pair(pair(base))) ! 0:0 a `(` is never closed'],
    ['(.))', 'structure(pair(base),base) ! 0:3 a `)` closes nothing'],
    ['GACU\n(.)', 'structure(pair(base)) ! 1:3 a structure has 3 positions, and its sequence 4'],
    ['>a\nGAC\n>b\n(.)', 'structure(pair(base)) ! 0:0 a sequence has no structure'],
    ['Well ... (no).', '! it has no dot-bracket structure, such as `((..))`'],
  ])('says what is wrong with %j', (text, expected) => {
    expect(show(text)).toBe(expected);
  });
});
