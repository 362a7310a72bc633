import path from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { ROOT } from '../../scripts/project';
import { VsCode } from '../../scripts/rig';
import { RIG_IS_SUPPORTED } from '../../scripts/rig/install';

export const example = (name: string) => path.join(ROOT, 'examples', name);

/** The suite's VS Code, from its first hook on. */
export let vscode: VsCode;

/** Starting VS Code is slow, so all suites share one, and each opens a folder of its own in it. */
// eslint-disable-next-line no-empty-pattern -- Vitest reads from the pattern which fixtures this one needs.
const withEditor = test.extend('editor', { scope: 'worker' }, async ({}, { onCleanup }) => {
  const editor = await VsCode.launch();
  onCleanup(() => editor.close());
  return editor;
});

/** A suite that drives the extension as last built. Any console error fails its test. */
export function describeEditor(title: string, suite: () => void) {
  if (!RIG_IS_SUPPORTED) return describe.skip(`${title} (skipped: no browser build of VS Code runs here)`, suite);
  return describe(title, () => {
    withEditor.beforeAll(({ editor }) => void (vscode = editor));
    afterEach(async ({ task }) => {
      const screenshot = path.join(ROOT, 'out/failures', `${task.name.replace(/\W+/g, '-')}.png`);
      if (task.result?.state === 'fail') await vscode.page.screenshot({ path: screenshot });
      expect(vscode.errors.splice(0)).toEqual([]);
    });
    suite();
  });
}
