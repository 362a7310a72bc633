import { chromium, type Browser } from 'playwright-core';
import { findProgram, installSystemPackages } from '../programs';
import { Failure } from '../project';

const BROWSERS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
];

/** The browser talks to loopback and to nothing else. */
const OFFLINE_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The browser that `CHROMIUM` names, else one that is installed, else the system's Chromium once installed. */
export function installBrowser(): string {
  const named = process.env.CHROMIUM;
  if (!named && !findProgram(...BROWSERS)) installSystemPackages(['chromium']);
  const browser = findProgram(...(named ? [named] : BROWSERS));
  if (!browser)
    throw new Failure(`${named ?? 'Chromium'} was not found. Set CHROMIUM to the path of Chrome or Chromium.`);
  return browser;
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: installBrowser(),
    args: [...OFFLINE_FLAGS, '--disable-lcd-text', '--disable-gpu'],
  });
}
