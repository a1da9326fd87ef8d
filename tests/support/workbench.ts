import { fromWire } from '@standplan/views';
import { expect, vi } from 'vitest';
import { startCli } from './cli';
import { contentsOf } from './small-airport';

/** Starts `standplan ui`, which is ended with the test. */
export async function startUi(state, ...args) {
  const running = startCli(['ui', '--port', '0', '--state-dir', state, ...args]);
  const [url] = await running.printed(/http:\/\/127\.0\.0\.1:\d+\/\S*(?=\s)/);
  const stop = () => {
    running.child.kill('SIGINT');
    return running.ended;
  };
  return { ...running, url, stop };
}

/** Speaks to a workbench as its page does. */
export function clientOf(url) {
  const { origin, searchParams } = new URL(url);
  const headers = { origin, authorization: `Bearer ${searchParams.get('token')}` };
  const get = (path) => fetch(`${origin}/api/${path}`, { headers });
  const status = async () => {
    const reader = (await get('status')).body.pipeThrough(new TextDecoderStream()).getReader();
    let text = '';
    while (!text.includes('\n\n')) text += (await reader.read()).value;
    await reader.cancel();
    return JSON.parse(/^data: (.*)$/m.exec(text)[1]);
  };
  const until = (holds) =>
    vi.waitUntil(async () => holds((await status()).project), { timeout: 60_000 });
  /** Gives the messages of a refusal, and otherwise nothing. */
  const post = async (path, body = {}) => {
    const sent = body instanceof FormData ? body : JSON.stringify(body);
    const response = await fetch(`${origin}/api/${path}`, {
      method: 'POST',
      headers,
      body: sent,
    });
    return response.ok ? undefined : (await response.json()).messages.join('\n');
  };
  const own = async (path) => `scenarios/${(await status()).project.key}/${path}`;
  const act = async (path, body) => post(await own(path), body);
  const exported = async (name) => (await get(await own(`export/${name}`))).text();
  return {
    ...{ url, status, until, post, act, exported },
    feed: (path, init = {}) =>
      fetch(`${origin}/feed/${path}`, {
        ...init,
        headers: { authorization: headers.authorization, ...init.headers },
      }),
    read: async (path) => fromWire(await (await get((await own(path)).replace(/\/$/, ''))).text()),
    async run(how) {
      expect(await act('start', { how })).toBeUndefined();
      await until(({ planning }) => !planning);
    },
    async stands() {
      const rows = (await exported('plan.csv')).trim().split('\n');
      return Object.fromEntries(rows.map((row) => row.split(',').slice(0, 2)));
    },
  };
}

export function formOf(files) {
  const form = new FormData();
  for (const [name, content] of contentsOf(files)) form.append('files', new File([content], name));
  return form;
}
