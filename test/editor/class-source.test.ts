import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { describeEditor, example, vscode } from './editor';

const classesView = () => expect.poll(() => vscode.view('Classes').innerText());

describeEditor('the source of the classes', () => {
  it('stands in the side bar, and one click changes it and the configuration', async () => {
    await vscode.openCopy(example('site'));
    await vscode.open('plants/lavender.html');
    await vscode.command('Focus on Classes View');
    await classesView().toMatch(/From folders\s*a guess/);

    await vscode.row(/^From folders/).hover();
    await vscode.page.getByRole('button', { name: 'Take Classes from Families' }).click();
    await classesView().toMatch(/From families\s*as configured/);
    await classesView().toMatch(/plants\s*19 documents/);
    expect(readFileSync(path.join(vscode.workspace, '.subtree-lens.json'), 'utf8')).toContain(
      '"classesFrom": "family"',
    );

    await vscode.row(/^From families/).click({ position: { x: 60, y: 10 } });
    await vscode.pick(/Root elements/);
    await classesView().toMatch(/html\s*62 documents/);
  });
});
