import axe from 'axe-core';
import { beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../tools/chromium';
import { contentsOf } from '../support/small-airport';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
  return () => browser.close();
});

/** Ways to find things as a planner would, on top of Playwright's own. */
function withHelpers(page) {
  const panel = page.getByRole('complementary');
  const bar = (key) => page.locator(`.plot [data-stay=${JSON.stringify(key)}] rect`);
  const middleOf = async (locator) => {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const label = (stand) => page.locator(`.labels [data-stand="${stand}"]`);
  return Object.assign(page, {
    ...{ panel, bar, middleOf, label },
    button: (name) => page.getByRole('button', { name, exact: true }),
    tab: (name) => page.getByRole('tab', { name }),
    /** What axe has against the page as it is now. */
    async faults() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate('axe.run()');
      return violations.map(
        ({ id, nodes }) =>
          `${id}: ${nodes
            .map(({ html }) => html.slice(0, 120))
            .slice(0, 3)
            .join(' ')}`,
      );
    },
    told: (text) => page.getByRole('status', { name: 'Outcome' }).getByText(text).waitFor(),
    async drop(files) {
      const dataTransfer = await page.evaluateHandle(`(() => {
        const transfer = new DataTransfer();
        for (const [name, text] of ${JSON.stringify(contentsOf(files))}) transfer.items.add(new File([text], name));
        return transfer;
      })()`);
      await page.dispatchEvent('main', 'drop', { dataTransfer });
    },
    selected: () => panel.getByRole('heading', { level: 2 }).last().textContent(),
    /** The stand in whose row a bar is drawn. */
    standOf: (key) =>
      bar(key).evaluate((rect) => {
        const { top } = rect.getBoundingClientRect();
        return [...rect.ownerDocument.querySelectorAll('.labels [data-stand]')].find((each) => {
          const row = each.getBoundingClientRect();
          return row.top <= top && top < row.bottom;
        })?.dataset.stand;
      }),
    /** A column of the headline figures: this plan's, and then the others'. */
    figure: (name) =>
      page.getByRole('table', { name: 'Headline figures' }).evaluate(({ rows }, wanted) => {
        const column = [...rows[0].cells].findIndex(({ textContent }) => textContent === wanted);
        return [...rows].slice(1).map(({ cells }) => cells[column].textContent);
      }, name),
  });
}

/**
 * Opens a page far from the airport's time zone. The test fails if the page logs an error, other
 * than those in `page.expected`, shows an alert, or asks for anything but its own address.
 */
export async function visit(url, options = {}) {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    timezoneId: 'America/Los_Angeles',
    ...options,
  });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const faults = [];
  const expected = [];
  page.on('console', (message) => {
    const isBad = ['error', 'warning'].includes(message.type());
    if (isBad && !expected.some((pattern) => pattern.test(message.text())))
      faults.push(message.text());
  });
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('request', (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, '')
        .startsWith(url.split('?')[0])
    )
      faults.push(`request: ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return Object.assign(withHelpers(page), { expected });
}
