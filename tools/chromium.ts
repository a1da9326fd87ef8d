import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Starts the Chromium that STANDPLAN_CHROMIUM names, or else the one on the PATH. */
export function launchChromium() {
  const { STANDPLAN_CHROMIUM, PATH = '' } = process.env;
  const executablePath =
    STANDPLAN_CHROMIUM ||
    NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))).find(
      existsSync,
    );
  if (!executablePath) throw new Error('Install Chromium, or set STANDPLAN_CHROMIUM to its path.');
  // Playwright itself turns off the browser's own traffic, and its first-run pages.
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
