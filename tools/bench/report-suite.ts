import { statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { launchChromium } from '../chromium';
import { manchester, scenarioFile } from './data';
import { printHeader, printRow, secs, type Targets } from './report';
import { measurePlan } from './run-plan';

const OPENINGS = 5;
const FRAMES = 240;
/** A brisk turn of the wheel. */
const PIXELS_PER_FRAME = 24;
/** Two frames of a 60 Hz screen. */
const SMOOTH_MS = 34;

const quantile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

// These run in the page. They are text, as the loader adds names of its own to functions.
const DRAWN = `new Promise((done) => requestAnimationFrame(function look() {
  if (document.querySelector('.plot .bar')) setTimeout(() => done(performance.now()));
  else requestAnimationFrame(look);
}))`;
const scrolling = (axis: 'scrollLeft' | 'scrollTop') => `(async () => {
  const chart = document.querySelector('.scroller');
  const times = [];
  for (let step = ${PIXELS_PER_FRAME}; times.length <= ${FRAMES}; ) {
    times.push(await new Promise(requestAnimationFrame));
    const before = chart.${axis};
    chart.${axis} += step;
    if (chart.${axis} === before) step = -step;
  }
  return times.slice(1).map((time, index) => time - times[index]);
})()`;

async function measureReport(browser: Browser, file: string) {
  const open = async () => {
    const page = await browser.newPage({ viewport: { width: 1440, height: 800 } });
    await page.goto(pathToFileURL(file).href, { waitUntil: 'commit' });
    return { page, seconds: (await page.evaluate<number>(DRAWN)) / 1000 };
  };
  const openings: number[] = [];
  while (openings.length < OPENINGS) {
    const { page, seconds } = await open();
    openings.push(seconds);
    await page.close();
  }
  const { page } = await open();
  const across = await page.evaluate<number[]>(scrolling('scrollLeft'));
  const down = await page.evaluate<number[]>(scrolling('scrollTop'));
  await page.getByLabel('Fit the whole').click();
  const fitted = await page.evaluate<number[]>(scrolling('scrollTop'));
  await page.close();
  return { opens: quantile(openings, 0.5), scrolls: [across, down, fitted] };
}

/** How soon a report shows its chart, from a new tab, and how evenly it scrolls. */
export async function report(targets: Targets): Promise<void> {
  printHeader(
    'The report in Chromium: frame times are the median and the 95th percentile',
    ...['scenario', 'size', 'opens in', 'scrolling across', 'down', 'down, zoomed out'],
  );
  const folder = await mkdtemp(join(tmpdir(), 'standplan-bench-'));
  const browser = await launchChromium();
  try {
    for (const [name, scenario] of [
      ['manchester-08-30', manchester('08-30')],
      ['sfo-ten-days', scenarioFile('sfo-ten-days')],
    ]) {
      measurePlan(scenario, folder, ['--time-limit', '10']);
      const file = join(folder, 'report.html');
      const { opens, scrolls } = await measureReport(browser, file);
      const frames = scrolls.map((times) =>
        [0.5, 0.95].map((share) => `${quantile(times, share).toFixed(0)} ms`).join(', '),
      );
      printRow(name, `${(statSync(file).size / 1e6).toFixed(1)} MB`, secs(opens), ...frames);
      if (name !== 'sfo-ten-days') continue;
      const slow = quantile(scrolls.slice(0, 2).flat(), 0.95);
      targets.add('Open the report of ten days', 'about 2 s', secs(opens), opens <= 2);
      targets.add(
        'Scroll it: 95% of frames',
        `within ${SMOOTH_MS} ms`,
        `${slow.toFixed(0)} ms`,
        slow <= SMOOTH_MS,
      );
    }
  } finally {
    await browser.close();
    await rm(folder, { recursive: true, force: true });
  }
}
