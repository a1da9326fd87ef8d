import type { HttpBindings } from '@hono/node-server';
import { createMiddleware } from 'hono/factory';
import { secureHeaders } from 'hono/secure-headers';
import type { Refusal } from '../protocol';

const OWN_NAMES = ['127.0.0.1', 'localhost'];

/**
 * Lets only the workbench's own page in. `Host` gives away a site whose name has been pointed at
 * loopback, and `Origin` or `Sec-Fetch-Site` any other page. A link from elsewhere may open the page.
 */
export const ownPageOnly = createMiddleware<{ Bindings: HttpBindings }>(async (context, next) => {
  const { req, env } = context;
  const port = env.incoming.socket.localPort ?? 0;
  const [host = '', origin, site] = ['host', 'origin', 'sec-fetch-site'].map((name) =>
    req.header(name),
  );
  const isOwnHost = OWN_NAMES.some((name) => host === new URL(`http://${name}:${port}`).host);
  const isOwnOrigin = origin === undefined ? req.method === 'GET' : origin === `http://${host}`;
  const isOwnSite =
    req.path === '/' || site === undefined || site === 'same-origin' || site === 'none';
  if (isOwnHost && isOwnOrigin && isOwnSite) return next();
  const refusal: Refusal = {
    messages: [`The workbench answers only its own page, at http://127.0.0.1:${port}/.`],
  };
  return context.json(refusal, 403);
});

const [SELF, NONE] = [["'self'"], ["'none'"]];

export const strictHeaders = secureHeaders({
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: SELF,
    styleSrc: SELF,
    connectSrc: SELF,
    imgSrc: ['data:'],
    baseUri: NONE,
    formAction: NONE,
    frameAncestors: NONE,
  },
  strictTransportSecurity: false,
  xFrameOptions: 'DENY',
  // With the default, no-referrer, a browser may send its own page's origin as "null".
  referrerPolicy: 'same-origin',
});
