import { describe, expect, it } from 'vitest';
import { readerOf } from './support';

describe('the bracket reader', () => {
  const { read, show, tags } = readerOf('a.ptb');

  it.each([
    ['bare words', '(S (NP I) (VP run))'],
    ['no spaces', '(S(NP(I))(VP(run)))'],
    ["the Treebank's outer bracket", '( (S (NP I) (VP run)) )'],
    ['many lines', '(\r\nS\r\n(NP I)\r\t(VP\nrun)\n)\n'],
    ['comment lines', '# a (b (c))\n% d)\n;; (e\n// f\n*x* (g) *x*\n(S (NP I) (VP run)) # h'],
    ['a title', 'Sentences (second draft)\n\n(S (NP I) (VP run))'],
    ['a label before the tree', 'good |BT| (S (NP I) (VP run)) |ET|'],
    ['an id before the tree', '12\t(S (NP I) (VP run))'],
    ['a CorpusSearch comment', '/~* any (text) *~/ (S (NP I) (VP run))'],
    ['a CorpusSearch comment of many lines', '/~*\r\nI run.\r\n(ID 1,2) :-)\r\n*~/\r\n(S (NP I) (VP run))'],
    ["CorpusSearch's header and footer", '/*\n(a b)\n*/\n(S (NP I) (VP run))\n/*\n(hits/tokens)\n*/'],
  ])('takes %s', (_, text) => {
    expect(show(text)).toBe('S(NP(I),VP(run))');
  });

  it('reads several trees, and signs as words', () => {
    expect(show('(a)(b c)\n(# #)\n( (d) (e))')).toBe('a b(c) #(#) (d,e)');
  });

  it.each([
    ['(S (P \\() (N x) (P \\)))', ['(', 'P', 'x', 'N', ')', 'P', 'S']],
    ['(S (P \\() (N x))', ['(', 'P', 'x', 'N', 'S']],
    ['(\\( f\\(x\\) :-\\))', ['f(x)', ':-)', '(']],
    ['(S (SYM \\) (CD 1\\/2))', ['\\', 'SYM', '1\\/2', 'CD', 'S']],
  ])('takes a backslash in %s for an escape only if the brackets then match', (text, labels) => {
    const { trees, problem } = read(text);
    expect([trees.map((tree) => Array.from(tree.tag, (tag) => tree.tags[tag])), problem]).toEqual([
      [labels],
      undefined,
    ]);
  });

  it.each([
    ['(Say (Text "sum ("))\n(Say (Text "ok"))', 'Say|Text|"sum (" Say|Text|"ok"'],
    [`(Say "f(x)" ':)' "\\"(" ")")`, `Say|")"|"\\"("|':)'|"f(x)"`],
    ['(S (`` ") (N x) (Q "))', 'S|Q|"|N|x|``|"'],
    ['(S (" ") (" "))', 'S|"|"|"|"'],
    ['(S (N "big) (N top"))', 'S|N|top"|N|"big'],
    ['(S " (N x) ")', 'S|"|N|x|"'],
    ['(X (( () (N x) () )))', 'X|)|)|N|x|(|('],
    ['(X (-LRB- () (N x) (-RRB- )))', 'X|-RRB-|)|N|x|-LRB-|('],
    ['(X ($( ( ) (N x) ($( ) ))', 'X|$(|)|N|x|$(|('],
    ['(X (CD 1) (P )))', 'X|P|)|CD|1'],
    ['(f ())', 'f|'],
    ['(a (b ))', 'a|b'],
  ])('tells the brackets in words from those of nodes in %j', (text, lastToFirst) => {
    const { trees, problem } = read(text);
    const labels = trees.map((tree) => Array.from(tree.tag, (tag) => tree.tags[tag]).reverse());
    expect([labels.map((list) => list.join('|')).join(' '), problem]).toEqual([lastToFirst, undefined]);
  });

  it('reads a treebank named .psd', () => {
    expect(readerOf('a.psd').show('( (IP (NP I) (VB run))\n  (ID A,1.1))')).toBe('(IP(NP(I),VB(run)),ID(A,1.1))');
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
    expect(show(text)).toBe('(A b,C; (d)) (C; (d),E)');
  });

  it.each(['nex', 'nexus', 'nxs', 'trees', 'tre'])('reads NEXUS named .%s', (extension) => {
    const text = '#nexus\r\n[by; me]\r\nbegin trees;\r\ntranslate 1 A, 2 B, 3 C,;\r\ntree t=((1,2)[&prob=0.9],3);';
    expect(readerOf(`a.${extension}`).listing(text)).toEqual(['A 1', 'B 1', ' 3 prob=0.9 support=0.9', 'C 1', ' 5']);
  });

  it('numbers the taxa of a NEXUS file that has no translate table, and keeps a table to its block', () => {
    const text = `#NEXUS begin taxa; taxlabels A B; end;
      begin trees; translate 1 C, 2 D; tree t = (1,2); end; begin trees; tree u = (1,2); end;`;
    expect(show(text)).toBe('(C,D) (A,B)');
  });

  it.each(['contree', 'treefile', 'trees'])('reads Newick named .%s', (extension) => {
    expect(readerOf(`a.${extension}`).show('((A:1,B:1)100:2,C:1);')).toBe('((A,B),C)');
  });

  it.each(['87', '0.98', '1e-3', '95/100', '95.2/0.99/100', '/100', '80/-', '75%'])(
    'takes %s after a clade for its support',
    (value) => {
      expect(show(`((A,B)${value},(C,D)${value}:0.1);`)).toBe('((A,B),(C,D))');
      expect(listing(`(A,B)${value};`)[2]).toBe(` 3 support=${value}`);
    },
  );

  it.each([
    ["(A,B)'95/100';", ' 3 support=95/100'],
    ['(A,B):0.1[87];', ' 3 length=0.1 branchLabel=87 support=87'],
    ['(A,B)Node3/95/100;', 'Node3 3 support=95/100'],
    ['(A,B)Hominini;', 'Hominini 3'],
    ['(A,B)N1;', 'N1 3'],
    ['(A,B)A/Perth/16/2009;', 'A/Perth/16/2009 3'],
  ])("tells an inner node's name from its support in %s", (text, root) => {
    expect(listing(text)[2]).toBe(root);
  });

  it('keeps the numbers that name leaves', () => {
    expect(show('((1,2)90,3);')).toBe('((1,2),3)');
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
    ['two strands with a plus', 'AGGA+UCC\n.((.+.))'],
    [
      "RNAfold's further lines",
      `>x\nAGGAUCC\n.((..)) ( -8.10)\n.{(..)} [ -8.30]\n.(....) { -7.00 d=1.20}\n.((..)) { -8.10 MEA=6.10}
 frequency of mfe structure in ensemble 0.72; ensemble diversity 1.20  `,
    ],
    ["RNAfold's further lines without a header", '.((..)) (-108.10)\r\n,((..)) [-108.30]\r\n....... {  0.00 d=1.20}'],
  ])('takes %s', (_, text) => {
    expect(show(text)).toBe(HAIRPIN);
  });

  it('reads several structures, also of one sequence', () => {
    expect(show('>a\nAGGAUCC\n.((..))\n.((..))\n>b\n.((..))')).toBe([HAIRPIN, HAIRPIN, HAIRPIN].join(' '));
  });

  it("reads the record after RNAfold's further lines", () => {
    expect(show('AGGAUCC\n.((..)) (-8.1)\n{(...)} [-8.3]\n'.repeat(2))).toBe(`${HAIRPIN} ${HAIRPIN}`);
  });

  it.each([
    ['((++.++.++.++))', '((...........))'],
    ['CCGGAGGAGGAGGGG\n((++.++.++.++)) (-3.0)', '((...........))'],
    ['+++.+++.+++.++~', '...............'],
  ])('takes the quadruplex in %j for unpaired bases', (text, plain) => {
    expect(show(text)).toBe(show(plain));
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
