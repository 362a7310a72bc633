import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { decode, readBytes, readText } from '../../../server/src/syntax/formats';
import { declaredEncoding, encodingOf } from '../../../server/src/syntax/formats/encoding';
import { parseHtml } from '../../../server/src/syntax/formats/html/read';
import { SelectAwareParser } from '../../../server/src/syntax/formats/html/select';
import { blankTemplates } from '../../../server/src/syntax/formats/templates';
import { describeCorpus } from '../../support/corpora';
import { BARE, FULL, listing, parse5Listing, spansAreSound } from '../../support/samples/trees';
import { filesIn, indented } from './support';

function html5libCases(folder: string, encoding: BufferEncoding) {
  const files = filesIn('conformance', 'html5lib-tests', folder).filter((file) => file.endsWith('.dat'));
  return files.flatMap((file) => {
    const cases = readFileSync(file, encoding)
      .split(/^#data(?=\n)/m)
      .slice(1);
    return cases.map((body, index) => ({
      id: `${path.basename(file, '.dat')} ${index + 1}`,
      data: body.slice(1, body.search(/\n#(errors|encoding)\n/)),
      body,
    }));
  });
}

/** The elements of html5lib's dump, in which a template's `content` takes a level. */
function expectedElements(body: string): string[] {
  const dump = body.slice(body.indexOf('\n#document\n'));
  const open: number[] = [];
  return [...dump.matchAll(/^\| ( *)<(?!!)(?:svg |math )?(\S+)>$/gm)].map(([, indent, name]) => {
    while (open.length > 0 && open[open.length - 1] >= indent.length) open.pop();
    return `${open.push(indent.length) - 1} ${name}`;
  });
}

describeCorpus('conformance', "html5lib's tests", () => {
  const documents = () =>
    html5libCases('tree-construction', 'utf8').filter(({ body }) => !body.includes('\n#document-fragment\n'));

  it('give the expected elements', () => {
    const cases = documents();
    const wrong = cases.filter(({ data, body }) => {
      return indented(parseHtml(Buffer.from(data), BARE).trees[0]).join() !== expectedElements(body).join();
    });
    expect(cases).toHaveLength(1517);
    // A browser runs scripts, so `<noscript>` holds only text. Cases for one that does not are no target.
    const [scriptless, others] = [true, false].map((off) =>
      wrong.filter(({ body }) => body.includes('#script-off') === off),
    );
    expect(scriptless).toHaveLength(14);
    // A browser copies the chosen option into `<selectedcontent>`; we leave it as it is written.
    expect(others.map(({ id }) => id)).toEqual(['webkit02 46']);
  });

  it('give the same as files, but for those without any HTML tag, which are refused', () => {
    const readings = documents().map(({ data }) => ({
      data,
      trees: readText(data, { name: 'a.html' }, BARE)?.trees ?? [],
    }));
    const read = readings.filter(({ trees }) => trees.length > 0);
    expect(readings.length - read.length).toBe(155);
    for (const { data, trees } of read)
      expect(listing(trees[0]), data).toEqual(listing(parseHtml(Buffer.from(data), BARE).trees[0]));
  });

  it('give the elements and attributes that parse5 does without our fast path', () => {
    for (const { id, data } of html5libCases('tree-construction', 'utf8')) {
      const parser = /<select/i.test(data) ? SelectAwareParser : undefined;
      expect(listing(parseHtml(Buffer.from(data), FULL).trees[0]), id).toEqual(parse5Listing(data, true, parser));
    }
  });

  it('give the declared encoding', () => {
    const cases = html5libCases('encoding', 'latin1');
    expect(cases).toHaveLength(82);
    for (const { id, data, body } of cases) {
      const bytes = Buffer.from(data, 'latin1');
      const { name, markLength } = encodingOf(bytes);
      expect(markLength > 0 ? name : declaredEncoding(bytes), id).toBe(
        /#encoding\n(\S+)/.exec(body)?.[1].toLowerCase(),
      );
    }
  });
});

/** These put elements inside a `<select>`, which browsers keep and parse5 as it comes drops. */
const RICH_SELECTS = ['osha.gov__0349.html', 'hyosilver.com__0598.html'];

/** These have components that close themselves, which a browser leaves open. */
const WITH_COMPONENTS = ['bose.com__4770', 'etsy.com__0616', 'etsy.com__0617', 'freedoniagroup.com__0220'];

/** Plain parse5 needs a minute for all pages, so a usual run compares every fourth. */
const PAGE_STEP = process.env.SUBTREE_LENS_ALL_PAGES ? 1 : 4;

for (const [corpus, pages] of Object.entries({ pages: 1356, shops: 201 })) {
  describeCorpus(corpus, 'the HTML reader', () => {
    it('gives the elements and attributes that plain parse5 does, each at its tag', () => {
      const names = filesIn(corpus).filter((name) => /\.html?$/.test(name));
      expect(names).toHaveLength(pages);
      for (const name of names.filter((_, at) => at % PAGE_STEP === 0)) {
        const bytes = readFileSync(name);
        const text = decode(bytes);
        const blanked = blankTemplates(Buffer.from(text));
        const [tree] = readBytes(bytes, { name }, FULL)?.trees ?? [];
        const ours = listing(
          WITH_COMPONENTS.includes(path.parse(name).name) ? parseHtml(blanked, FULL).trees[0] : tree,
        );
        const parser = RICH_SELECTS.includes(path.basename(name)) ? SelectAwareParser : undefined;
        const theirs = parse5Listing(blanked.toString(), true, parser);
        // `toEqual` is slow on two million lines, so it is kept for showing a difference.
        if (ours.length !== theirs.length || ours.some((line, at) => line !== theirs[at]))
          expect(ours, name).toEqual(theirs);
        expect(spansAreSound(tree, text.length), name).toBe(true);
        const { start, openEnd } = tree.spans ?? expect.fail();
        expect(
          start.every((at, node) => at === openEnd[node] || text[at] + text[openEnd[node] - 1] === '<>'),
          name,
        ).toBe(true);
      }
    });
  });
}
