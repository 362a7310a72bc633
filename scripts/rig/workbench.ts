/** What a user does in VS Code's window, as steps for tests and screenshots. */
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { Failure } from '../project';
import { poll } from './poll';

export class Workbench {
  /** The folder that is open. */
  workspace = '';

  constructor(readonly page: Page) {}

  /** The rows of the open pick list. */
  get picks(): Locator {
    return this.page.locator('.quick-input-list .monaco-list-row:visible');
  }

  get input(): Locator {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  get activeGroup(): Locator {
    return this.page.locator('.editor-group-container.active');
  }

  get activeTab(): Locator {
    return this.activeGroup.locator('.tab.active');
  }

  get statusBar(): Locator {
    return this.page.locator('.part.statusbar');
  }

  /** A view of the side bar. */
  view(title: string): Locator {
    return this.page.locator('.sidebar .pane').filter({ has: this.page.locator('h3.title', { hasText: title }) });
  }

  /** The first row in the side bar with this accessible name, which is its tooltip if it has one. */
  row(name: string | RegExp): Locator {
    return this.page.locator('.part.sidebar').getByRole('treeitem', { name }).first();
  }

  /** The one webview that is visible. */
  webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** Runs a command of the palette, by its title with or without its category. */
  async command(title: string): Promise<void> {
    await this.search(`>${title}`, new RegExp(`(^|: )${literal(title)}$`));
  }

  /** Chooses the first row of the open pick list that has this text. */
  async pick(text: string | RegExp): Promise<void> {
    await this.picks.filter({ hasText: text }).first().click();
  }

  /** Expands or collapses a row of the side bar. A click is lost if the view refreshes under it, so this checks. */
  async expand(name: string | RegExp, expanded = true): Promise<void> {
    const row = this.row(name);
    await poll(`the row ${String(name)} to ${expanded ? 'expand' : 'collapse'}`, async () => {
      if ((await row.getAttribute('aria-expanded')) !== String(expanded)) await row.click();
      return appears(row.and(this.page.locator(`[aria-expanded=${expanded}]`)), 5000);
    });
  }

  async open(file: string): Promise<void> {
    const target = path.resolve(this.workspace, file);
    const name = path.basename(target);
    await this.search(target, new RegExp(`^${literal(name)}$`));
    await this.activeTab.filter({ hasText: name }).waitFor();
    await appears(this.activeGroup.locator('.view-line').first(), 5000);
  }

  /** Puts the cursor before the first occurrence of a text, or on a line and column (from 1). */
  async goTo(where: string | number, column = 1): Promise<void> {
    const { keyboard } = this.page;
    const line = typeof where === 'number' ? where : 1;
    await this.search(`:${line}:${column}`, new RegExp(`line ${line}\\b`));
    if (typeof where === 'number') return;

    await keyboard.press('ControlOrMeta+F');
    const find = this.activeGroup.locator('.find-widget.visible');
    // The text of the last search would start no new one.
    for (const text of ['', where]) await find.getByRole('textbox', { name: 'Find' }).fill(text);
    const found = await appears(this.activeGroup.locator('.currentFindMatch').first(), 10_000);
    // Escape would close a notification or a tooltip first.
    await find.getByRole('button', { name: 'Close' }).dispatchEvent('click');
    if (!found) throw new Failure(`"${where}" is not in the active editor.`);
    await keyboard.press('ArrowLeft');
  }

  /** Shows the hover at a place of `goTo`, and gives its text once that has what is expected. */
  async hover(where: string | number, expected: string | RegExp = /\S/, column = 1): Promise<string> {
    await this.goTo(where, column);
    const content = this.activeGroup.locator('.monaco-hover:visible').filter({ hasText: expected });
    // A language server that is still starting gives no hover, so ask again.
    await poll(`a hover with ${String(expected)}`, async () => {
      await this.page.keyboard.press('ControlOrMeta+K');
      await this.page.keyboard.press('ControlOrMeta+I');
      if (await appears(content.first(), 3000)) return true;
      await this.page.keyboard.press('Escape');
      return false;
    });
    // Diagnostics show at once, and each provider's part when it is ready.
    await sleep(500);
    return (await content.allInnerTexts()).join('\n').trim();
  }

  /** Opens the quick fix menu on a line (from 1), and gives its row with this title. */
  async showQuickFix(line: number, title: string | RegExp): Promise<Locator> {
    const action = this.page.locator('.action-widget .monaco-list-row').filter({ hasText: title }).first();
    await poll(`the quick fix ${String(title)}`, async () => {
      await this.goTo(line);
      await this.page.keyboard.press('Shift+End');
      // VS Code asks for the fixes again soon after the cursor moves, and then drops the commands of an open menu.
      await sleep(600);
      await this.page.keyboard.press('ControlOrMeta+.');
      if (await appears(action, 3000)) return true;
      await this.page.keyboard.press('Escape');
      return false;
    });
    return action;
  }

  async quickFix(line: number, title: string | RegExp): Promise<void> {
    const action = await this.showQuickFix(line, title);
    // The menu ignores the pointer until it has moved.
    await action.hover({ force: true });
    await action.click();
  }

  /** Opens the Problems panel, and gives those of its rows that fit. A finding's `aria-label` has its message. */
  async problems(): Promise<Locator> {
    await this.command('Problems: Focus on Problems View');
    return this.page.locator('.markers-panel .monaco-list-row');
  }

  private async search(text: string, label: RegExp): Promise<void> {
    const row = this.page.locator('.quick-input-list .label-name:visible').filter({ hasText: label }).first();
    // The list does not refresh when an extension registers late, and closes when a panel takes the focus.
    await poll(`the palette to offer "${text}"`, async () => {
      await this.page.keyboard.press('F1');
      try {
        await this.input.fill(text, { timeout: 5000 });
        await row.dispatchEvent('click', undefined, { timeout: 5000 });
        return true;
      } catch {
        await this.page.keyboard.press('Escape');
        return false;
      }
    });
  }
}

function appears(locator: Locator, timeout: number): Promise<boolean> {
  return locator.waitFor({ timeout }).then(
    () => true,
    () => false,
  );
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
