import { describe, expect, it } from 'vitest';
import { numbered } from '../../../support/files';
import { Site, siteWith } from '../../../support/site';

describe('signature', () => {
  it('marks the start tag of the largest structure, and not its parts', async () => {
    expect(await siteWith().findingsIn('guides/0.html')).toMatchObject([
      {
        code: 'signature',
        severity: 'information',
        range: { start: { line: 13, character: 0 }, end: { line: 13, character: 18 } },
        message: 'This <ol class="steps"> marks the class "guides": it is in 100% of its 20 files, and 0% of the rest.',
        example: { file: 'guides/1.html', range: { start: { line: 13 } } },
      },
    ]);
  });

  it('gives at most five', async () => {
    const blocks = [...'abcdefg'].map((tag) => `<${tag}><${tag}1/><${tag}2/></${tag}>`).join('');
    const files = {
      ...numbered(20, (n) => [`x/${n}.xml`, `<r>${blocks}<n${n}/></r>`]),
      ...numbered(20, (n) => [`y/${n}.xml`, '<r/>']),
    };
    expect(await new Site(Object.entries(files) as [string, string][]).findingsIn('x/0.xml')).toHaveLength(5);
  });

  it('prefers a structure to a leaf that marks the class better', async () => {
    const files = {
      ...numbered(40, (n) => [`x/${n}.xml`, `<r><leaf/>${n < 30 ? '<list><a/><b/></list>' : ''}<n${n}/></r>`]),
      ...numbered(40, (n) => [`y/${n}.xml`, '<r><a/><b/></r>']),
    };
    const site = new Site(Object.entries(files) as [string, string][]);
    expect(await site.findingsIn('x/0.xml')).toMatchObject([{ message: expect.stringContaining('<list>') }]);
    expect(await site.findingsIn('x/39.xml')).toMatchObject([{ message: expect.stringContaining('<leaf>') }]);
  });

  it('marks a structure once in a file of many trees', async () => {
    const treebank = (phrase: string) => Array.from({ length: 30 }, (_, n) => `(S ${phrase} (X w${n}))`).join('\n');
    const site = new Site([
      ['asking/1.ptb', treebank('(WHNP (WP who))')],
      ['telling/1.ptb', treebank('(NP (PRP we))')],
    ]);
    expect(await site.findingsIn('asking/1.ptb')).toMatchObject([
      { code: 'signature', document: 'asking/1.ptb#1', message: expect.stringContaining('This WHNP "who" marks') },
    ]);
  });

  it('says nothing where a few files could agree by chance', async () => {
    expect(await siteWith({}, 3).findings()).toEqual([]);
  });
});
