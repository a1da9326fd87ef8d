import { folderWith } from '@standplan/testing';
import { readdirSync } from 'node:fs';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { connect } from 'node:net';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli } from './support/cli';
import { SMALL_AIRPORT } from './support/small-airport';
import { clientOf, formOf, startUi } from './support/workbench';
import { useWorkbenches } from './support/served-workbench';

const { bench, services } = useWorkbenches();

describe('who may call', () => {
  /** With headers that `fetch` would not let through. */
  const statusOf = (url, path, method, headers) =>
    new Promise((resolve, reject) =>
      request(url, { path, method, headers }, (response) => resolve(response.destroy().statusCode))
        .on('error', reject)
        .end(),
    );

  test('only its own page, by its own name', async () => {
    const { url, status } = await bench({ token: false });
    const { host, port, origin } = new URL(url);
    const close = `/api/scenarios/${(await status()).project.key}/close`;
    const refused = [
      ['/', 'GET', { host: `planner.example:${port}` }],
      ['/api/status', 'GET', { host: `planner.example:${port}` }],
      ['/api/status', 'GET', { origin: 'http://planner.example' }],
      ['/api/status', 'GET', { 'sec-fetch-site': 'cross-site' }],
      ['/workbench.js', 'GET', { 'sec-fetch-site': 'same-site' }],
      [close, 'POST', {}],
      [close, 'POST', { origin: 'null' }],
      [close, 'POST', { origin: 'http://127.0.0.1:1' }],
      [close, 'POST', { origin: `https://${host}` }],
      [
        close,
        'POST',
        { host: `planner.example:${port}`, origin: `http://planner.example:${port}` },
      ],
      [close, 'OPTIONS', { origin: 'http://planner.example' }],
    ];
    for (const call of refused)
      expect(await statusOf(url, ...call), JSON.stringify(call)).toBe(403);
    expect((await status()).project).toBeDefined();
    expect(
      await statusOf(url, '/', 'GET', {
        host: `localhost:${port}`,
        'sec-fetch-site': 'cross-site',
      }),
    ).toBe(200);
    expect(await statusOf(url, close, 'POST', { origin })).toBe(204);
  });

  test('only whoever has the token, which outlasts a restart', async () => {
    const { url, state, close } = await bench();
    const { origin, search } = new URL(url);
    for (const path of ['/', '/?token=guess', '/api/status', '/workbench.js'])
      expect(await statusOf(url, path, 'GET', {}), path).toBe(401);
    expect(await statusOf(url, '/api/example', 'POST', { origin })).toBe(401);
    const [cookie] = (await fetch(url)).headers.get('set-cookie').split(';');
    expect(await statusOf(url, '/api/status', 'GET', { cookie })).toBe(200);
    expect(statSync(join(state, 'token')).mode & 0o077).toBe(0);
    await close();
    expect(new URL((await bench({ state })).url).search).toBe(search);
  });

  test.each([
    ['in chunks', 'Transfer-Encoding: chunked\r\n\r\n8\r\n{"by":0}\r\n0\r\n\r\n', 'travel'],
    ['with no body', '\r\n', 'close'],
  ])('a POST of no stated length, %s', async (_, rest, action) => {
    const { url, status } = await bench({ token: false });
    const { host, port, origin } = new URL(url);
    const path = `/api/scenarios/${(await status()).project.key}/${action}`;
    const socket = connect(Number(port), '127.0.0.1');
    socket.write(`POST ${path} HTTP/1.1\r\nHost: ${host}\r\nOrigin: ${origin}\r\n${rest}`);
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 204/);
    socket.destroy();
  });

  test('it serves no file but its own, and may not be framed', async () => {
    const { url, status } = await bench({ token: false });
    const own = `/api/scenarios/${(await status()).project.key}`;
    for (const path of [
      '/report.js',
      '/../main.js',
      '/%2e%2e/main.js',
      `${own}/plans/..%2F..%2Fsource`,
      `${own}/export/..%2Fsource.json`,
    ])
      expect([400, 404], path).toContain(await statusOf(url, path, 'GET', {}));
    const policy = (await fetch(url)).headers.get('content-security-policy');
    expect(policy).toMatch(/default-src 'none'.*script-src 'self';.*frame-ancestors 'none'/);
  });
});

describe('dropped files', () => {
  test('a scenario finds its files by name, and reaches no others', async () => {
    const { post, status, folder, state } = await bench({ scenario: undefined });
    const scenario = {
      ...SMALL_AIRPORT['scenario.json'],
      history: join(folder, 'history.csv'),
      layout: '../../maps/layout.txt',
    };
    const files = { ...SMALL_AIRPORT, 'scenario.json': scenario };
    const withoutHistory = Object.fromEntries(
      Object.entries(files).filter(([name]) => name !== 'history.csv'),
    );
    expect(await post('files', formOf(withoutHistory))).toMatch(
      /^The scenario also needs history\.csv\./,
    );
    expect(readdirSync(state)).toEqual(['token']);
    expect(await post('files', formOf({ ...files, '../../stray.txt': 'x' }))).toBeUndefined();
    const { project } = await status();
    expect(readdirSync(state)).toEqual([project.key, 'token']);
    expect(readdirSync(join(state, project.key, 'files'))).toContain('stray.txt');
  });

  test('a fault names the file and row, and the open scenario stays', async () => {
    const { post, status } = await bench();
    const before = (await status()).project.key;
    const schedule = SMALL_AIRPORT['schedule.csv'].replace('2026-01-15T12:15', 'soon');
    expect(await post('files', formOf({ ...SMALL_AIRPORT, 'schedule.csv': schedule }))).toMatch(
      /^schedule\.csv, row 6: .*soon/,
    );
    expect((await status()).project.key).toBe(before);
  });

  test('raw files become a scenario, and the same files again have their edits', async () => {
    const { post, act, status, run, stands, state } = await bench({ scenario: undefined });
    const raw = {
      'flights.csv': SMALL_AIRPORT['schedule.csv'],
      'gates.csv': SMALL_AIRPORT['stands.csv'],
    };
    expect(await post('files', formOf(raw))).toBeUndefined();
    await run('plan');
    expect(await stands()).toMatchObject({ NIGHT: '1', GIANT: '' });
    await act('close');
    await post('files', formOf(raw));
    expect((await status()).project.done).toBe(1);
    await act('forget');
    expect(await status()).toEqual({ recent: [] });
    expect(readdirSync(state)).toEqual(['token']);
  });
});

describe('standplan ui', () => {
  test('plans through the manager it is given, and starts from a plan only once', async () => {
    const [folder, state] = [folderWith(SMALL_AIRPORT), folderWith()];
    const args = [
      join(folder, 'scenario.json'),
      '--from',
      'recorded',
      '--manager',
      services().manager.address,
    ];
    const first = await startUi(state, ...args);
    await clientOf(first.url).run('plan');
    expect((await first.stop()).code).toBe(0);
    const second = await startUi(state, ...args);
    expect((await clientOf(second.url).status()).project.steps.map(({ source }) => source)).toEqual(
      ['file', 'planned'],
    );
    expect((await clientOf(second.url).stands()).BRAVO).toBe('1');
  });

  test('a scenario with a fault ends it as bad input', async () => {
    const { code, stderr } = await cli([
      'ui',
      'missing.json',
      '--state-dir',
      folderWith(),
      '--manager',
      services().manager.address,
    ]);
    expect(code).toBe(2);
    expect(stderr).toContain('missing.json');
  });
});
