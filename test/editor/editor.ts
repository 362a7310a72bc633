import path from 'node:path';
import { afterEach, beforeAll, describe, expect } from 'vitest';
import { ROOT } from '../../scripts/project';
import { VsCode, type LaunchOptions } from '../../scripts/rig';
import { RIG_IS_SUPPORTED } from '../../scripts/rig/install';

export const example = (name: string) => path.join(ROOT, 'examples', name);

/** The suite's VS Code, from its first hook on. */
export let vscode: VsCode;

/** A suite whose tests share one VS Code, with the extension as last built. Any console error fails its test. */
export function describeEditor(title: string, suite: () => void, options?: LaunchOptions) {
  if (!RIG_IS_SUPPORTED) return describe.skip(`${title} (skipped: no browser build of VS Code runs here)`, suite);
  return describe(title, () => {
    beforeAll(async () => {
      vscode = await VsCode.launch(options);
      return () => vscode.close();
    });
    afterEach(async ({ task }) => {
      const screenshot = path.join(ROOT, 'out/failures', `${task.name.replace(/\W+/g, '-')}.png`);
      if (task.result?.state === 'fail') await vscode.page.screenshot({ path: screenshot });
      expect(vscode.errors.splice(0)).toEqual([]);
    });
    suite();
  });
}
