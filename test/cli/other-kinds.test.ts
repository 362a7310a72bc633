import { expect, it } from 'vitest';
import { json } from '../support/cli';
import { folderWith } from '../support/files';

it('passes over a file that only shares an extension, however large, and says why if it is named', () => {
  const folder = folderWith({
    '.subtree-lens.json': '{ "limits": { "maxFileSizeMB": 1 } }',
    'picture.psd': `8BPS${'\0'.repeat(2e6)}`,
    'hosts.j2': '{{ address }} localhost',
    'treebank.psd': '( (S (NP I) (VP run)))',
    'Card.vue': '<template><p /></template>',
  });
  expect(json(folder, ['stats', '.'])).toMatchObject({ trees: 2, skipped: [] });
  expect(json(folder, ['stats', 'Card.vue', 'hosts.j2']).skipped).toMatchObject([{ reason: 'it has no HTML tags' }]);
});
