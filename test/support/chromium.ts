import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Looks in the environment setting, then on PATH, then in the usual install and Playwright locations. */
function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.FLYWHEEL_CHROME || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

function install(command: string) {
  console.error(`The browser tests need Chromium: ${command}`);
  spawnSync(command, { shell: true, stdio: ['ignore', 'ignore', 'inherit'] });
  return findChromium();
}

/** Returns a browser's path, installing Debian's or else Playwright's if the machine has none. */
export function provideChromium() {
  const mayUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  const path =
    findChromium() ??
    (mayUseApt ? install('apt-get update -qq && apt-get install -y -qq chromium') : undefined) ??
    install('npx playwright-core install --no-shell chromium');
  if (!path)
    throw new Error('Chromium could not be installed. Install it or Chrome, or set FLYWHEEL_CHROME to its path.');
  return path;
}
