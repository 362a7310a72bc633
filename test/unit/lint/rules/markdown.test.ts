import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../../server/src/syntax/edits/edits';
import { compatibleEdits } from '../../../../server/src/syntax/edits/fixes';
import { numbered } from '../../../support/numbered';
import { Site } from '../../../support/site';

const TOPICS = 'abcdefghijkl'.split('').map((letter) => `topic-${letter}`);
const MANUAL = {
  ...Object.fromEntries(TOPICS.map((name) => [`docs/guide/${name}.md`, '# Topic'])),
  'docs/guide/index.md': TOPICS.map((name) => `[a](./${name}) [b](/guide/${name}/) [c](${name}.md)`).join('\n'),
  'docs/guide/01-setup.md':
    '# Set up\n## Über `node.js` & more\n## Twice\n## Twice\n## Named {#own-id}\n<a name="old"></a>',
  'docs/guide/moved.md': '---\naliases: [/guide/former/]\n---\n# Moved',
  'docs/guide/api.md': '# API\n\n::: package.module',
};

async function linkFindings(text: string, id = 'docs/guide/page.md', pages = {}) {
  const site = new Site(Object.entries({ ...MANUAL, ...pages, [id]: text }));
  site.withFiles('docs/guide/shot.png', 'docs/static/img/logo.png');
  return (await site.findingsIn(id, 'broken-link')).map(({ severity, message, fixes = [] }) =>
    [severity, message, ...(fixes.length > 0 ? [applyEdits(text, compatibleEdits(fixes))] : [])].join(' | '),
  );
}

describe('broken-link on Markdown', () => {
  it.each([
    ...['topic-a', 'topic-a.html', '../topic-a/', '/base/guide/topic-a', 'setup', '/guide/former/', '../shot.png'],
    ...['/img/logo.png', '/tags/new/', '../../../issues', '{{< ref "none" >}}', '{{ site.url }}/none.md'],
    ...['über-nodejs--more', 'uber-node-js-more', 'twice-1', 'own-id', 'old'].map((name) => `01-setup.md#${name}`),
    'api.md#any',
  ])('leaves %s to the generator', async (address) => {
    expect(await linkFindings(`[Go](${address})`)).toEqual([]);
  });

  it.each([
    ['[Go](gone.md)', 'The link "Go" leads to gone.md, which does not exist.'],
    ['[Go](/guide/gone/)', 'The link "Go" leads to /guide/gone/, which does not exist.'],
    [
      '![](Shot.png)',
      'The image Shot.png exists only in another letter case. Most hosts need shot.png. | ![](shot.png)',
    ],
    [
      '[a]\n\n[a]: guide/moved.md',
      'A link leads to guide/moved.md, which does not exist. From this folder, it is moved.md. | [a]\n\n[a]: moved.md',
    ],
    [
      '[Go](setup#twise)',
      'The link "Go" leads to #twise, which setup does not have. The nearest anchor is #twice. | [Go](setup#twice)',
    ],
  ])('warns of %j', async (text, finding) => {
    expect(await linkFindings(text)).toEqual([`warning | ${finding}`]);
  });

  it('says nothing of code, comments and unused definitions', async () => {
    expect(await linkFindings('`[a](x.md)`\n\n    [b](x.md)\n\n<!-- [c](x.md) -->\n\n[d]: x.md')).toEqual([]);
  });

  it('lets a translation fall back on the original', async () => {
    const pages = { 'docs/de/guide/topic-a.md': '# Thema' };
    expect(await linkFindings('[a](topic-b.md) ![](shot.png)', 'docs/de/guide/page.md', pages)).toEqual([]);
  });

  it('calls no route dead where many are', async () => {
    expect(await linkFindings(TOPICS.map((name) => `[a](made-${name})`).join(' '))).toEqual([]);
  });

  it('only informs in a record of the past', async () => {
    expect(await linkFindings('[Go](gone.md)', 'CHANGELOG.md')).toEqual([expect.stringMatching(/^information/)]);
  });
});

describe('missing on Markdown', () => {
  const page = (n: number) =>
    `---\ntitle: F${n}\nsince: ${n}\n---\n## Usage\n${'x\n\n'.repeat(n)}## Returns\n${'- y\n'.repeat(n)}`;
  const findingsWith = async (id: string, text: string) => {
    const pages = { ...numbered(12, (n) => [`api/${n}.md`, page(n)]), 'blog/a.md': 'x', [id]: text };
    return (await new Site(Object.entries(pages)).declareFolders(true).findings('missing')).map(
      ({ message }) => message,
    );
  };

  it('names the section or the key, whatever the others have in it', async () => {
    expect(await findingsWith('api/0.md', page(0).replace('## Returns', '').replace('since', 'from'))).toEqual([
      'This file lacks the ## section "Returns" that all 11 other files in "api" have.',
      'This file lacks the key "since" that all 11 other files in "api" have.',
    ]);
  });

  it("takes a section at any level, and spares a folder's own page", async () => {
    expect(await findingsWith('api/0.md', page(0).replace('## Returns', '### returns'))).toEqual([]);
    expect(await findingsWith('api/_index.md', page(0).replace('## Returns', ''))).toEqual([]);
  });
});
