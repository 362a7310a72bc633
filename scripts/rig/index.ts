/** A real VS Code with the extension, shown in a headless browser. Starting one is slow, so use it for many steps. */
import { cpSync, mkdtempSync } from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { launchBrowser } from './browser';
import { startCodeServer, type CodeServer, type CodeServerOptions } from './code-server';
import { Workbench } from './workbench';

/** Each theme's name in the settings. */
const THEMES = {
  dark: 'Dark Modern',
  light: 'Light Modern',
  'high-contrast': 'Default High Contrast',
  'high-contrast-light': 'Default High Contrast Light',
};

export type Theme = keyof typeof THEMES;

export interface LaunchOptions extends CodeServerOptions {
  readonly theme?: Theme;
  readonly viewport?: { readonly width: number; readonly height: number };
}

/** What VS Code itself logs here, with or without the extension. */
const UNRELATED_ERRORS = [
  // It has no network, marketplace or signing module.
  /vsda|ERR_NAME_NOT_RESOLVED|authentication provider 'github'/,
  // A window is being left.
  /operations (during|before) shutdown are unsupported|'vscode-web-db' is closed|Unable to write file 'vscode-log:|'IDBTransaction'/,
  // An editor was closed while its file was being read.
  /Unable to read file .* \(Canceled: Canceled\)/,
  // A file was saved, or a window left, while VS Code was writing its own backups, caches or history.
  /Unable to write file '.*\/User\/(?:Backups|caches|History)\/.*' \(Canceled: Canceled\)/,
  // An editor was closed while one of the workbench's own timers was waiting.
  /Canceled: Canceled\n(?: +at .*workbench\.js.*\n){2} +at Object\.dispose .*workbench\.js/,
  // A refactor preview has been discarded.
  /Unable to resolve resource vscode-bulkeditpreview-editor:/,
  // The machine is busy.
  /Aborted onWillSaveTextDocument|Request \d+ timed out/,
];

export class VsCode extends Workbench {
  /** Console errors and uncaught exceptions of the window, its webviews and the extension host. */
  readonly errors: string[] = [];

  private constructor(
    page: Page,
    readonly server: CodeServer,
    private readonly browser: Browser,
  ) {
    super(page);
    const collect = (error: string): unknown =>
      UNRELATED_ERRORS.some((known) => known.test(error)) || this.errors.push(error);
    page.on('pageerror', (error) => collect(error.stack ?? error.message));
    page.on('console', (message) => {
      if (message.type() === 'error') collect(`${message.text()} (${message.location().url})`);
    });
  }

  /** Starts VS Code. Its window stays blank until `openFolder` or `openCopy`. */
  static async launch(options: LaunchOptions = {}): Promise<VsCode> {
    const { theme = 'dark', viewport = { width: 1400, height: 900 } } = options;
    const settings = { 'workbench.colorTheme': THEMES[theme], 'workbench.reduceMotion': 'on', ...options.settings };
    const [server, browser] = await Promise.all([startCodeServer({ ...options, settings }), launchBrowser()]);
    const page = await browser.newPage({ viewport, locale: 'en-US' });
    page.setDefaultTimeout(60_000);
    await page.request.post(`http://${server.host}/login`, { form: { password: server.password }, maxRedirects: 0 });
    return new VsCode(page, server, browser);
  }

  /** Opens a folder or a `.code-workspace` file in place, in a reloaded window. */
  async openFolder(folder: string, payload: Readonly<Record<string, string>> = {}): Promise<void> {
    const target = path.resolve(folder);
    const kind = target.endsWith('.code-workspace') ? 'workspace' : 'folder';
    this.workspace = kind === 'folder' ? target : path.dirname(target);
    const query = new URLSearchParams({ [kind]: target, payload: JSON.stringify(Object.entries(payload)) });
    await this.page.goto(`http://${this.server.host}/?${query.toString()}`, { timeout: 120_000 });
    const loaded = `['code/didStartWorkbench', 'code/didLoadExtensions']
      .every((mark) => performance.getEntriesByName(mark).length > 0)`;
    await this.page.waitForFunction(loaded, undefined, { timeout: 120_000, polling: 250 });
  }

  /** Opens a copy of a folder, which a test is free to change. `prepare` may change it before it is opened. */
  async openCopy(folder: string, prepare?: (copy: string) => void): Promise<void> {
    const copy = path.join(mkdtempSync(path.join(this.server.temp, 'copy-')), path.basename(folder));
    cpSync(folder, copy, { recursive: true });
    prepare?.(copy);
    await this.openFolder(copy);
  }

  async close(): Promise<void> {
    await Promise.all([this.browser.close(), this.server.stop()]);
  }
}
