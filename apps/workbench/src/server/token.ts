import type { HttpBindings } from '@hono/node-server';
import type { HonoRequest } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';
import { createMiddleware } from 'hono/factory';
import { timingSafeEqual } from 'hono/utils/buffer';
import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Refusal } from '../protocol';

const OWNER_ONLY = { mode: 0o600 };

/** The same at every start, so that a page left open still gets in. */
export async function tokenIn(stateFolder: string): Promise<string> {
  const file = join(stateFolder, 'token');
  const kept = await readFile(file, 'utf8').catch(() => '');
  if (/^[\da-f]{48}$/.test(kept)) return kept;
  const token = randomBytes(24).toString('hex');
  await writeFile(file, token, OWNER_ONLY);
  return token;
}

/** A page that leads to `url`, for a browser to be started on: every user can read a command line. */
export async function launcherOf(url: string, stateFolder: string): Promise<string> {
  const file = join(stateFolder, 'open.html');
  await writeFile(
    file,
    `<!doctype html><meta http-equiv="refresh" content="0;url=${url}">\n`,
    OWNER_ONLY,
  );
  return pathToFileURL(file).href;
}

export const bearerOf = (request: HonoRequest) =>
  /^bearer (.+)$/i.exec(request.header('authorization') ?? '')?.[1];

/** Keeps the machine's other users out. The page is opened with the token, and its later requests have a cookie. */
export const withToken = (token: string) =>
  createMiddleware<{ Bindings: HttpBindings }>(async (context, next) => {
    const { req, env } = context;
    // Browsers keep cookies by host, whatever the port.
    const cookie = `standplan-${env.incoming.socket.localPort ?? 0}`;
    const given = req.query('token') ?? bearerOf(req);
    if (await timingSafeEqual(token, given ?? getCookie(context, cookie) ?? '')) {
      if (req.path === '/') setCookie(context, cookie, token, { httpOnly: true, sameSite: 'Lax' });
      return next();
    }
    const message = 'Open the address that "standplan ui" printed, with its token.';
    const refusal: Refusal = { messages: [message] };
    return req.path === '/' ? context.text(message, 401) : context.json(refusal, 401);
  });
