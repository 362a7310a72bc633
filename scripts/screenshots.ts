/** `npm run screenshots`: retakes docs/images from the examples, for the manual and the walkthrough. */
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from './bundling/bundles';
import { findProgram, installSystemPackages, run } from './programs';
import { Failure, ROOT, runScript } from './project';
import { VsCode } from './rig';

const VIEWPORT = { width: 1280, height: 800 };
/** The package holds most of the pictures, and must stay small. */
const COLOURS = 64;
const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.stickyScroll.enabled': false,
  'html.hover.documentation': false,
  'html.hover.references': false,
};

runScript(async () => {
  if (!findProgram('pngquant')) installSystemPackages(['pngquant']);
  await build();
  const vscode = await VsCode.launch({ viewport: VIEWPORT, settings: SETTINGS });
  try {
    await vscode.openCopy(path.join(ROOT, 'examples/site'));
    await takeWorkbench(vscode);
    await takeOverview(vscode);
    await takePanels(vscode);
    await takeDrift(vscode);
    await takeTranslations(vscode);
    if (vscode.errors.length > 0) throw new Failure(vscode.errors.join('\n'));
  } finally {
    await vscode.close();
  }
});

async function takeWorkbench(vscode: VsCode): Promise<void> {
  await vscode.open('unsorted/rain-gauge.html');
  await vscode.statusBar.getByText('62 documents').click();
  await vscode.row(/It looks like shop/).waitFor();
  await vscode.command('Toggle Tint by Class');
  await vscode.hover('<form', /marks .*shop[^]*Show occurrences/);
  await take(vscode, 'hover', { x: 352, y: 330, width: 928, height: 438 });

  await vscode.page.keyboard.press('Escape');
  await vscode.expand('Class plants');
  await vscode.expand('set plants apart');
  await vscode.row(/^Marks plants/).waitFor();
  await take(vscode, 'sidebar', { x: 0, y: 36, width: 760, height: 764 });
  await vscode.expand('Class plants', false);
}

async function takeOverview(vscode: VsCode): Promise<void> {
  const wide = { width: 1600, height: 900 };
  await vscode.page.setViewportSize(wide);
  await vscode.open('shop/dibber.html');
  await vscode.command('View: Close Other Editors in Group');
  await vscode.command('Subtree Lens: Show Similarity Matrix');
  await vscode.webview().getByRole('heading', { level: 1 }).waitFor();
  await vscode.command('View: Move Editor into Next Group');
  // The panel goes on the left, where the hover does not cover it.
  await vscode.command('View: Move Editor Group Left');
  await vscode.page.locator('.tab', { hasText: 'dibber.html' }).click();
  // Over the tab, the mouse would bring up the path of the temporary copy.
  await vscode.page.mouse.move(0, 0);
  await vscode.hover('<form', /marks .*shop[^]*Show occurrences/);
  await take(vscode, 'overview', { x: 0, y: 0, ...wide });

  await vscode.page.keyboard.press('Escape');
  await vscode.page.setViewportSize(VIEWPORT);
  await vscode.command('View: Close Editors in Other Groups');
  await vscode.command('View: Close Primary Side Bar');
}

async function takePanels(vscode: VsCode): Promise<void> {
  await vscode.command('Toggle Tint by Class');
  await vscode.open('plants/foxglove.html');
  const panels: [name: string, command: string, pick?: string][] = [
    ['compare', 'Compare With…', 'columbine.html'],
    ['matrix', 'Show Similarity Matrix'],
    ['classification', 'Classify Workspace'],
    ['dag', 'Show DAG', 'Workspace'],
    ['report', 'Show Report'],
  ];
  for (const [name, command, pick] of panels) {
    await vscode.command(`Subtree Lens: ${command}`);
    if (pick) await vscode.pick(pick);
    await vscode.webview().getByRole('heading', { level: 1 }).waitFor();
    await take(vscode, name, { x: 48, y: 36, width: 1232, height: 732 });
    await vscode.command('View: Close Editor');
  }
}

async function takeDrift(vscode: VsCode): Promise<void> {
  await vscode.page.setViewportSize({ width: 1150, height: 640 });
  await vscode.command('View: Close Other Editors in Group');
  await vscode.problems();
  const filter = vscode.page.locator('.part.panel').getByPlaceholder(/^Filter/);
  await filter.fill('drift');
  await vscode.open('plants/foxglove.html');
  await vscode.showQuickFix(16, 'Add the link');
  await take(vscode, 'fix', { x: 48, y: 140, width: 1102, height: 468 });
  await vscode.page.keyboard.press('Escape');

  await vscode.page.setViewportSize(VIEWPORT);
  await vscode.open('plants/lavender.html');
  await vscode.goTo('<li><a href="../index.html#visit"');
  await vscode.page.keyboard.insertText('<li><a href="../shop/dibber.html">Offer</a></li>\n');
  await vscode.command('Apply This Block to Other Pages');
  await vscode.page.getByRole('button', { name: 'Apply', exact: true }).waitFor();
  await take(vscode, 'sync', { x: 48, y: 238, width: 1000, height: 530 });
  await vscode.page.getByRole('button', { name: 'Discard', exact: true }).click();
  await vscode.command('File: Revert File');
}

async function takeTranslations(vscode: VsCode): Promise<void> {
  const wide = { width: 1600, height: 720 };
  await vscode.page.setViewportSize(wide);
  await vscode.openCopy(path.join(ROOT, 'examples/translations'));
  await vscode.open('de/backup.html');
  await vscode.statusBar.getByText('7 documents').click();
  for (const view of ['Classes', 'Similar Documents']) await vscode.view(view).locator('.pane-header').click();
  await vscode.expand(/^Untranslated/);
  await vscode.command('Open the Source of a Translation');
  await vscode.page.locator('.editor-group-container').nth(1).waitFor();
  await vscode.command('View: Focus First Editor Group');
  await vscode.hover(12, /stale/, 42);
  await take(vscode, 'translations', { x: 0, y: 36, width: wide.width, height: 430 });
}

async function take(vscode: VsCode, name: string, clip = { x: 0, y: 0, ...VIEWPORT }): Promise<void> {
  // Scroll bars fade, and the status bar settles.
  await sleep(1500);
  const file = path.join(ROOT, `docs/images/${name}.png`);
  await vscode.page.screenshot({ path: file, clip });
  // A picture with a palette is a third of the size, and some of the pictures go into the package.
  run('pngquant', ['--force', '--strip', '--nofs', '--output', file, String(COLOURS), file]);
  console.log(file);
}
