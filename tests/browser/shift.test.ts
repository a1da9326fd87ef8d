import { folderWith, lines } from '@standplan/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines } from '../support/live-day';
import { startUi } from '../support/workbench';
import { visit } from './pages';

const hhmm = (minute) =>
  [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, '0')).join(':');
const at = (time) => `2026-06-16T${time}`;

/** A synthetic airline's legs over two days, through two airports. XA10n comes in every 20 minutes from 06:00, and leaves as XA20n. */
function legs(late = {}) {
  const rows = ['2026-06-16', '2026-06-17'].flatMap((date) =>
    Array.from({ length: 40 }, (_, index) => {
      const [on, tail, type] = [
        360 + 20 * index,
        `G-X${String(index).padStart(3, '0')}`,
        index % 7 === 3 ? '789' : '320',
      ];
      const off = on + (index === 15 ? 420 : 70);
      const time = (minute) => `${date} ${hhmm(minute)}`;
      const delay = (date.endsWith('16') && late[index]) || 0;
      return [
        [`XA${100 + index}`, 'AAA', 'BBB', time(on - 90), time(on + delay), type, tail].join(),
        [
          `XA${200 + index}`,
          'BBB',
          'AAA',
          time(off + delay),
          time(Math.min(off + delay + 90, 1439)),
          type,
          tail,
        ].join(),
      ];
    }).flat(),
  );
  return lines('Flight,From,To,STD,STA,Kiste,Registration', ...rows);
}

const GATES = lines(
  'stand,kind,max_size,groups',
  ...[1, 2, 3, 4, 5, 6, 7, 8].map(
    (stand) => `${stand},contact,${stand > 6 ? 11 : 6},${stand > 4 ? 'East' : 'West'}`,
  ),
  'R1,remote,11,',
);
const id = (number) => `XA${number}-2026-06-16`;

test('a planner does a whole shift, from raw files to the end of the day', async () => {
  const state = folderWith();
  const ui = await startUi(state, '--method', 'search');
  const page = await visit(ui.url, { viewport: { width: 1440, height: 810 } });

  const dialog = page.getByRole('dialog');
  const fill = async (fields) => {
    for (const [label, text] of Object.entries(fields))
      await dialog.getByLabel(label, { exact: true }).fill(text);
  };
  const find = async (text) => {
    await page.getByLabel('Search', { exact: true }).fill(text);
    await page.keyboard.press('Enter');
    await page.getByLabel('Search', { exact: true }).fill('');
    await page.getByRole('application').focus();
  };
  let shots = 0;
  /** Set STANDPLAN_SHOTS to a folder to see each stage. */
  const look = async (name) => {
    if (process.env.STANDPLAN_SHOTS)
      await page.screenshot({ path: join(process.env.STANDPLAN_SHOTS, `${++shots}-${name}.png`) });
    expect.soft(await page.faults(), name).toEqual([]);
  };

  // The files need an airport, a day and a column.
  await page.button('Open the example').waitFor();
  await look('start');
  await page.drop({ 'legs.csv': legs(), 'gates.csv': GATES });
  await dialog.getByText(/the legs are between 2 airports.*"Airport"/).waitFor();
  await fill({
    Airport: 'BBB',
    'First day': '2026-06-16',
    'Last day': '2026-06-16',
    'Time zone': 'Europe/London',
  });
  await dialog.getByLabel(/^Kiste/).selectOption('Aircraft type');
  await dialog
    .getByRole('row', { name: 'XA103/XA203 789 2026-06-16 07:00 2026-06-16 08:10' })
    .waitFor();
  await dialog.getByText('40 stays and 9 stands.').waitFor();
  expect(await dialog.textContent()).not.toMatch(/--[a-z]/);
  await look('import');
  await page.button('Open this day').click();
  // So that it is the same plan every time.
  await page.getByLabel('Time limit').selectOption('No limit');
  await page.button('Plan').click();
  await page.told('Planned.');
  expect(await page.locator('.plot').textContent()).not.toContain('06-16');

  // Before the day: limits, a rule, and a what-if with a stand closed.
  await page.button('Limits and weights…').click();
  await fill({ 'Tow stays over (min)': '300', Tows: '6' });
  await look('settings');
  await page.button('Save').click();
  await page.told('Set "Tow stays over (min)" to 300, the weight of "Tows" to 6');
  await page.button('Rules…').click();
  await fill({ Name: 'Wide at the end', 'Aircraft types': '789', 'These stands': '7, 8' });
  await dialog.getByLabel('They').selectOption('should use');
  await page.button('Add the rule').click();
  await page.told('Added the rule');
  await page.button('Close a stand…').click();
  await page.button('Close the stand').click();
  await page.told('Closed stand 1');
  await page.button('Replan').click();
  await page.told('Replanned');
  for (let times = 0; times < 2; times++) await page.button('Undo').click();
  await page.told('Undone: Closed stand 1');
  await page.button('Edit a stand…').click();
  await fill({ Provides: 'power' });
  await page.button('Save').click();
  await page.button('Carry on from here').click();
  await page.told('Edited stand 1');
  await page.tab('Compare').click();
  await page.getByText(/Stand and times of the \d+ stays? that the two differ in/).waitFor();
  await look('compare');
  await page.tab('Stands').click();

  // The day begins, and news makes a clash.
  await page.button('Run the day').click();
  const bar = page.getByRole('region', { name: 'The day' });
  const morning = Array.from({ length: 10 }, (_, index) => [
    {
      flight: `XA${100 + index}`,
      time: at(hhmm(360 + 20 * index)),
      AIBT: at(hhmm(360 + 20 * index)),
    },
    {
      flight: `XA${200 + index}`,
      time: at(hhmm(430 + 20 * index)),
      AOBT: at(hhmm(430 + 20 * index)),
    },
  ])
    .flat()
    .filter(({ time }) => time <= at('09:00'))
    .sort((a, b) => a.time.localeCompare(b.time));
  const held = await page.standOf(id(109));
  await page.drop({
    'feed.jsonl': jsonLines([
      ...morning,
      { flight: 'XA209', time: at('09:05'), TOBT: at('13:30') },
      { flight: 'ZZ9', EIBT: at('10:00') },
    ]),
  });
  await bar.getByText('Tue 16 Jun 09:05').waitFor();
  await page.locator('.plot .mark.late').first().waitFor();
  await page.locator('.plot .past').waitFor();
  await page.button('1 set aside').click();
  await dialog.getByText('The day has no flight ZZ9').waitFor();
  await page.keyboard.press('Escape');
  await bar.getByRole('button', { name: /^Review/ }).click();
  await dialog.getByText(`On stand ${held} it would clash with XA1`).first().waitFor();
  await look('approval');
  await dialog.getByRole('button', { name: /^Publish/ }).click();
  await bar.getByText(/in, [1-9]\d* changes? out/).waitFor();
  await look('running');

  // What has left cannot be moved, and planning afresh asks first.
  await find('g-x000');
  expect([await page.selected(), await page.button('Move').count()]).toEqual(['XA100/XA200', 0]);
  await page.button('Plan').click();
  await dialog.getByText(/may move any of 3\d stays still to come/).waitFor();
  await page.button('Leave it').click();

  // A swap, another type, a tow at a chosen time, and a cancellation.
  await find('XA230');
  await page.keyboard.press('s');
  await page.button('Swap').click();
  await page.told('Swapped XA130/XA230 and');
  await find('XA136');
  await page.keyboard.press('e');
  await fill({ 'Aircraft type': '319', Leaves: at('19:20') });
  await page.button('Save').click();
  await page.told('Changed XA136/XA236: TOBT 19:20, type 319');
  await find('XA115');
  await page.keyboard.press('t');
  await fill({ 'The tow begins': at('08:00') });
  await dialog.getByText(/That cannot be done/).waitFor();
  await fill({ 'The tow begins': at('12:15') });
  await look('tow');
  await page.button('Tow').click();
  await page.told('Moved XA115/XA215 (parking)');
  await page.panel.getByText('11:00–12:15').waitFor();
  await find('XA139');
  await page.button('Cancel flight…').click();
  await page.button('Cancel these flights').click();
  await page.told('Cancelled XA139/XA239');

  // A flight is added that only a closed stand could take, and is given that.
  await page.label('R1').click();
  await page.button('Edit…').click();
  await dialog.getByLabel('Largest size group').selectOption('12');
  await page.button('Save').click();
  await page.button('Close this stand…').click();
  await fill({ From: at('20:00'), Until: at('23:00'), Reason: 'Paint' });
  await page.button('Close the stand').click();
  await page.told('Closed stand R1');
  await page.tab('Flights').click();
  await page.button('Add a flight…').click();
  await fill({
    'Arriving flight': 'XB1',
    'Departing flight': 'XB2',
    Arrives: at('20:30'),
    Leaves: at('22:00'),
    'Aircraft type': '388',
  });
  await page.button('Add it').click();
  await page.told('Added XB1/XB2');
  for (let times = 0; times < 2; times++) await page.button('Arrives').click();
  await page.button('Arrives').click();
  await page.button('XB1/XB2').click();
  expect(
    await page.getByRole('table', { name: 'Flights' }).getByRole('rowheader').first().textContent(),
  ).toBe('XB1/XB2');
  const remedy = page.button('Reopen stand R1 (Paint), and use it');
  await remedy.waitFor();
  await look('remedies');
  await remedy.click();
  await page.told('Reopen stand R1');
  await page.tab('Stands').click();

  // A closed stand with nothing on it is reopened by keyboard.
  await page.keyboard.press('Escape');
  await page.button('Close a stand…').click();
  await fill({ From: at('22:00'), Until: at('23:00') });
  await page.keyboard.press('Enter');
  await page.getByText('Closed stands (1)').press('Enter');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.told('Reopened stand 1');

  // A newer export updates the day, and from now on changes go out at once.
  await bar.getByLabel('Changes').selectOption('Changes apply at once');
  await page.drop({ 'legs (2).csv': legs({ 33: 45 }) });
  await find('XA133');
  await page.panel.getByText('Tue 16 Jun 17:45').waitFor();
  await page.keyboard.press('Escape');

  // A restart lands on the same day.
  page.expected.push(/net::ERR_/);
  await ui.stop();
  await startUi(state, '--port', new URL(ui.url).port);
  await page.reload();
  await bar.getByText('Tue 16 Jun 09:05').waitFor();

  // The day ends, on paper and in a file.
  await page.drop({ 'end.jsonl': jsonLines([{ time: at('23:00') }]) });
  await bar.getByText('Tue 16 Jun 23:00').waitFor();
  await page.emulateMedia({ media: 'print' });
  await page
    .locator('.printout')
    .getByRole('row', { name: /^XB1\/XB2 R1 20:30 22:00/ })
    .waitFor();
  await page.emulateMedia({ media: 'screen' });
  await page.button('Export').click();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'plan.csv' }).click();
  const plan = readFileSync(await (await download).path(), 'utf8');
  expect(plan).toMatch(/^XB1-2026-06-16,R1,/m);
  expect(plan).not.toContain('XA139');
  expect(plan.trim().split('\n')).toHaveLength(41);
  await page.keyboard.press('Escape');
  await page.button('End the run').click();
  await page.button('Open another plan or scenario').click();
  await page.button('Another scenario…').click();
  await page.getByText('Tue 16 Jun 2026 · 40 stays · gates.csv, legs.csv').waitFor();
});
