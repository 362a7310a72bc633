import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, it } from 'vitest';
import { DIST, folderWith } from '../support/files';
import { DRIFTED, SITE, withOtherDriveCase } from './site';

it('opens a folder by a Windows path, and offers a fix with the line ends of the page', async () => {
  const { openWorkspace } = createRequire(import.meta.url)(path.join(DIST, 'library.js'));
  const folder = withOtherDriveCase(path.join(folderWith(SITE), 'my site'));
  const workspace = await openWorkspace(folder, { cache: false });
  expect(await workspace.check()).toMatchObject([
    { path: expect.stringContaining(DRIFTED), fix: { edits: [{ text: expect.stringMatching(/^\r\n<li>/) }] } },
  ]);
});
