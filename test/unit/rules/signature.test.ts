import { describe, expect, it } from 'vitest';
import { numbered } from '../../support/files';
import { Site, siteWith } from '../../support/site';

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
    const blocks = [...'abcdefg'].map((tag) => `<${tag}/>`).join('');
    const files = {
      ...numbered(20, (n) => [`x/${n}.xml`, `<r>${blocks}<n${n}/></r>`]),
      ...numbered(20, (n) => [`y/${n}.xml`, '<r/>']),
    };
    expect(await new Site(Object.entries(files) as [string, string][]).findingsIn('x/0.xml')).toHaveLength(5);
  });

  it('says nothing where a few files could agree by chance', async () => {
    expect(await siteWith({}, 3).findings()).toEqual([]);
  });
});
