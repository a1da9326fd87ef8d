import { folderWith } from '@standplan/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { cli } from '../support/cli';
import { startServices } from '../support/services';
import { HOSTILE, SMALL_AIRPORT } from '../support/small-airport';
import { startUi } from '../support/workbench';
import { visit } from './pages';

// Starting the services takes longer than most tests do. Only the example is planned without these.
let shared;
beforeAll(async () => {
  const services = await startServices();
  shared = ['--manager', services.manager.address];
  return () => services.close();
});

async function planned() {
  const [folder, state] = [folderWith(SMALL_AIRPORT), folderWith()];
  const scenario = join(folder, 'scenario.json');
  const ui = await startUi(state, scenario, ...shared);
  const page = await visit(ui.url);
  await page.button('Plan').click();
  await page.told('Planned.');
  return { page, ui, folder, state, scenario };
}

/** Leaves the button down. */
async function dragOver(page, stay, stand) {
  const { x, y } = await page.middleOf(page.bar(stay));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, (await page.middleOf(page.label(stand))).y, { steps: 3 });
}

test('the example is planned with live progress, which outlasts a reload, and stopping keeps its best plan', async () => {
  const page = await visit((await startUi(folderWith())).url);
  await page.button('Open the example').click();
  await page.getByLabel('Time limit').selectOption('300');
  await page.button('Plan').click();
  await page
    .getByRole('region', { name: 'Planning' })
    .getByText(/best cost \d/)
    .waitFor();
  await page.reload();
  await page.locator('.plot .bar').first().waitFor();
  await page.button('Stop').click();
  await page.told('Planned.');
  expect((await page.figure('Broken rules'))[0]).toBe('0');
  await page.tab('Analysis').click();
  await page.getByText(/Planning was stopped after/).waitFor();
});

test('files are dropped or chosen, and a fault in them is shown', async () => {
  const page = await visit((await startUi(folderWith(), ...shared)).url);
  page.expected.push(/status of 400/);
  await page.drop({ 'scenario.json': SMALL_AIRPORT['scenario.json'] });
  await page
    .getByRole('alert')
    .getByText(/also needs .*schedule\.csv/)
    .waitFor();
  await page.drop(SMALL_AIRPORT);
  await page.getByRole('heading', { name: HOSTILE }).waitFor();
  await page.button('Open another scenario').click();
  const folder = folderWith(SMALL_AIRPORT);
  const chooser = page.waitForEvent('filechooser');
  await page.button('Choose files…').click();
  await (await chooser).setFiles(['schedule.csv', 'stands.csv'].map((name) => join(folder, name)));
  await page.button('Open this day').click();
  await page.button('Take the recorded stands').click();
  expect(await page.standOf('BRAVO')).toBe('4');
  await page.drop({ 'plan (2).csv': 'id,stand\nBRAVO,1\n' });
  await page.told('Opened a plan from a file');
  expect(await page.standOf('BRAVO')).toBe('1');
  expect(await page.locator('img').count()).toBe(0);
});

test('a drag lights up the stands that fit, and costs what it said it would', async () => {
  const { page } = await planned();
  const [before] = await page.figure('Cost');
  await dragOver(page, 'BRAVO', '4');
  await page.getByText('BRAVO to stand 4').waitFor();
  const offer = (stand) => page.locator(`[data-offer="${stand}"] .sign`).textContent();
  expect(await Promise.all(['1', '2', '5'].map(offer))).toEqual(['now', 'taken', 'ruled out']);
  const [, change] = /^free \+(.*)$/.exec(await offer('4'));
  await page.mouse.up();
  await page.told(`Cost +${change}`);
  expect(await page.standOf('BRAVO')).toBe('4');
  expect(Number((await page.figure('Cost'))[0]) - Number(before)).toBeCloseTo(Number(change), 1);

  await dragOver(page, 'BRAVO', '5');
  await page.getByText(/Breaks a rule: the stand does not take size 4/).waitFor();
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await page.button('Undo').click();
  await page.told('Undone: Moved BRAVO to stand 4');
  expect((await page.figure('Cost'))[0]).toBe(before);
});

test('a move that breaks a rule says so, a replan makes room, and both can be undone and redone', async () => {
  const { page } = await planned();
  await dragOver(page, 'BRAVO', '2');
  await page.mouse.up();
  await page.told('Broken rule: BRAVO and CHARLIE overlap on stand 2');
  await page.button('Replan around it').click();
  await page.told('Replanned: 1 stay moved');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: /CHARLIE from 2 to [14]: .*clash with BRAVO/ }).waitFor();
  const refuge = await page.standOf('CHARLIE');
  const stands = () => Promise.all(['BRAVO', 'CHARLIE'].map(page.standOf));
  for (let times = 0; times < 2; times++) await page.keyboard.press('Control+z');
  await expect.poll(stands).toEqual(['1', '2']);
  for (let times = 0; times < 2; times++) await page.keyboard.press('Control+Shift+z');
  await expect.poll(stands).toEqual(['2', refuge]);
});

test('the keyboard alone moves, unpins and delays a stay', async () => {
  const { page } = await planned();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('/', ...'brav', 'Enter', 'ArrowDown');
  await press('m', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowDown');
  // Stand 5 is too small, and is passed over.
  await page.getByText('BRAVO to stand R').waitFor();
  await press('ArrowUp', 'Enter');
  await page.told('Moved BRAVO to stand 4');
  await press('p');
  await page.told('Unpinned BRAVO');
  await press('d', ...'150', 'Enter');
  await page.told('Retimed BRAVO to 14:30–15:30');
  await page.told(/Broken rule: .*these stands block each other/);
  await press('ArrowUp');
  expect(await page.selected()).toBe('WIDE');
});

test('one part of a towed stay moves alone, and a name made of markup is edited as text', async () => {
  const { page } = await planned();
  await dragOver(page, 'LONG after tow 2', 'R');
  await page.mouse.up();
  await page.told('Moved LONG (departure) to stand R');
  expect((await page.figure('Tows'))[0]).toBe('1');
  await page.bar(HOSTILE).click();
  await page.button('Unpin').click();
  await page.told(`Unpinned ${HOSTILE}`);
  await page.getByLabel('Move to stand 4').click();
  await expect.poll(() => page.standOf(HOSTILE)).toBe('4');
  expect(await page.locator('img').count()).toBe(0);
});

test('a stay is split by hand, and a replan says what it could not mend', async () => {
  const { page } = await planned();
  await page.bar('BRAVO').click();
  expect(await page.button('Tow…').count()).toBe(0);
  await dragOver(page, 'LONG', 'R');
  await page.mouse.up();
  await page.told('Moved LONG (arrival) to stand R');
  await dragOver(page, 'LONG after tow 2', 'R');
  await page.mouse.up();
  await page.button('Tow…').click();
  await page.getByLabel('Tow it').selectOption('Away after it arrives');
  await page.getByText('The stand is taken by WIDE').waitFor();
  await page.button('Tow').click();
  await page.told('Moved LONG (parking and departure) to stand 3');
  expect((await page.figure('Tows'))[0]).toBe('1');
  await page.bar('WIDE').click();
  await page.button('Pin').click();
  await page.button('Replan').click();
  await page.told('Unpin it, or move it by hand');
  expect(await page.button('Replan around it').count()).toBe(0);
});

test('a stand is closed and replanned around, and what is exported passes the check', async () => {
  const { page, scenario } = await planned();
  await page.label('2').click();
  await page.button('Close this stand…').click();
  await page.getByLabel('Reason').fill('Spill');
  await page.getByLabel('From', { exact: true }).fill('2026-01-15T12:00');
  await page.getByLabel('Until').fill('2026-01-15T11:00');
  await page.getByText('The closure must end after it begins.').waitFor();
  await page.getByLabel('Until').fill('2026-01-15T14:00');
  await page.button('Close the stand').click();
  await page.told(/Broken rule: CHARLIE .*closed \(Spill\)/);
  await page.button('Replan').click();
  await page.told('Replanned: 1 stay moved');
  const [cost] = await page.figure('Cost');

  const out = folderWith();
  await page.button('Export').click();
  for (const name of ['plan.csv', 'routes.csv', 'report.html']) {
    const download = page.waitForEvent('download');
    await page.getByRole('button', { name }).click();
    await (await download).saveAs(join(out, name));
  }
  expect(readFileSync(join(out, 'plan.csv'), 'utf8')).toMatch(/^CHARLIE,4,/m);
  const { code, stdout } = await cli(['check', scenario, join(out, 'plan.csv'), '--json']);
  expect([code, JSON.parse(stdout).cost.toFixed(2)]).toEqual([0, cost]);
  const report = await visit(pathToFileURL(join(out, 'report.html')).href);
  await report.getByRole('button', { name: /CHARLIE from 2 to 4: .*Spill/ }).waitFor();
});

test('edits show in a second tab, and outlast a reload, a restart and a change to the files', async () => {
  const { page, ui, state, scenario, folder } = await planned();
  const other = await visit(ui.url);
  await dragOver(page, 'BRAVO', '3');
  await other.bar('WIDE').click();
  await other.button('Pin').click();
  await page.told('Pinned WIDE');
  const { x } = await page.middleOf(page.bar('BRAVO'));
  await page.mouse.move(x, (await page.middleOf(page.label('4'))).y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => other.standOf('BRAVO')).toBe('4');
  await other.close();
  await page.reload();
  expect(await page.standOf('BRAVO')).toBe('4');

  page.expected.push(/net::ERR_(CONNECTION_REFUSED|INCOMPLETE_CHUNKED_ENCODING)/);
  await ui.stop();
  await page.getByText('The workbench has stopped').waitFor();
  await startUi(state, scenario, ...shared, '--port', new URL(ui.url).port);
  await page.getByText('The workbench has stopped').waitFor({ state: 'hidden' });

  writeFileSync(
    join(folder, 'schedule.csv'),
    SMALL_AIRPORT['schedule.csv'].replace('CHARLIE', 'NEWCOMER'),
  );
  await page.button('Read the files again').click();
  await page.getByText("The scenario's files have changed since this plan was made").waitFor();
  expect(await Promise.all(['BRAVO', 'NEWCOMER'].map(page.standOf))).toEqual(['4', undefined]);
  await page.button('Undo').click();
  await expect.poll(() => page.standOf('BRAVO')).toBe('1');
});
