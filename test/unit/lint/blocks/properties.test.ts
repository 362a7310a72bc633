import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markupFileOf } from '../../../../server/src/syntax/editing/text-file';
import { compatibleEdits } from '../../../../server/src/syntax/edits/fixes';
import {
  EXTENSIONS,
  independentReading,
  pageOf,
  siteLayout,
  strictlyDecoded,
  type SiteLayout,
} from '../../../support/samples/generated-sites';
import { Site } from '../../../support/site';
import { applySync } from '../../../support/site-edits';

const RUNS = 12;

/** Each gives the text of the link before and after, and plans the target's edits. */
const ACTIONS: [string, (layout: SiteLayout) => (string | undefined)[], 'fix' | 'sync'][] = [
  ['a fix adds a link', ({ text }) => [undefined, text], 'fix'],
  ['sync adds a link', ({ text }) => [undefined, text], 'sync'],
  ['sync renames a link', ({ text }) => ['Old', text], 'sync'],
  ['sync removes a link', () => ['Old', undefined], 'sync'],
];

describe.each(ACTIONS)('%s, and changes nothing else', (_, textsOf, action) => {
  it.each(EXTENSIONS)('in .%s', async (extension) => {
    let edited = 0;
    const holds = async (layout: SiteLayout) => {
      const { sourceFolder, targetFolder, encoding } = layout;
      const [before, after] = textsOf(layout);
      const [source, target] = [`${sourceFolder}0.${extension}`, `${targetFolder}odd.${extension}`];
      const old = pageOf(extension, layout, targetFolder, before, encoding);
      const others = [1, 2, 3, 4, 5].map((n): [string, string] => [
        `${sourceFolder}${n}.${extension}`,
        pageOf(extension, layout, sourceFolder, action === 'fix' ? after : before),
      ]);
      const site = new Site([[source, pageOf(extension, layout, sourceFolder, after)], [target, old], ...others]);
      const line = site.texts
        .get(source)
        ?.split('\n')
        .findIndex((text) => text.includes('<nav>'));
      const edits =
        action === 'fix'
          ? compatibleEdits((await site.findingsIn(target, 'drift')).flatMap(({ fixes = [] }) => fixes))
          : ((await applySync(site, source, line)).changed.find(({ file }) => file === target)?.edits ?? []);
      if (edits.length === 0) return;

      edited++;
      const bytes = markupFileOf(Buffer.from(old)).edited(edits) as Uint8Array;
      const wanted = pageOf(extension, layout, targetFolder, after, encoding);
      expect(independentReading(target, strictlyDecoded(extension, bytes, encoding))).toEqual(
        independentReading(target, wanted),
      );
      expect(edits).toHaveLength(1);
      expect(edits[0].text).not.toMatch(layout.lineBreak === '\n' ? /\r/ : /(?<!\r)\n/);
      if (before === undefined) expect(edits[0].end).toBe(edits[0].start);
    };
    await fc.assert(fc.asyncProperty(siteLayout, holds), { seed: EXTENSIONS.indexOf(extension) + 1, numRuns: RUNS });
    // Refusing is allowed, but a product that always refuses must not pass.
    expect(edited).toBeGreaterThan(RUNS / 2);
  });
});
