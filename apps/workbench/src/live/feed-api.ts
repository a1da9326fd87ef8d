import { InputError } from '@standplan/domain';
import { readMessages } from '@standplan/feeds';
import { decodeText, FaultLog } from '@standplan/tables';
import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import { timingSafeEqual } from 'hono/utils/buffer';
import type { Refusal } from '../protocol';
import { limitedBody, refusing } from '../server/http';
import { bearerOf } from '../server/token';
import type { WorkbenchState } from '../server/workbench-state';
import { changeReader, publishedPlan } from './publishing';

const MAX_MEGABYTES = 16;
/** Proxies close a connection that is silent for long. */
const KEEP_ALIVE_MS = 20_000;

export function textOf(bytes: Uint8Array, file: string): string {
  const log = new FaultLog();
  const text = decodeText(Buffer.from(bytes), { file }, log);
  log.throwIfAny();
  return text ?? '';
}

/** For other systems. It takes a bearer token alone, which no page can make a browser send. */
export function createFeedApi(workbench: WorkbenchState, token: string | undefined) {
  return new Hono()
    .use(async (context, next) => {
      const given = bearerOf(context.req) ?? '';
      if (token !== undefined && (await timingSafeEqual(token, given))) return next();
      const refusal: Refusal = { messages: ['Send the token, as "Authorization: Bearer TOKEN".'] };
      return context.json(refusal, 401, { 'WWW-Authenticate': 'Bearer' });
    })
    .use(...limitedBody(MAX_MEGABYTES, 'Send the updates in several requests'))
    .post('/updates', async (context) => {
      const text = textOf(new Uint8Array(await context.req.arrayBuffer()), 'the request');
      const acks = await workbench.change(() => {
        const { live } = workbench.current;
        return live.take(readMessages(text, live.open.read.loaded.timeZone));
      });
      return context.json({ acks });
    })
    .get('/plan', (context) => context.json(publishedPlan(workbench.current.open)))
    .get('/changes', (context) => {
      const after = context.req.header('last-event-id') ?? context.req.query('after') ?? '0';
      if (!/^\d+$/.test(after)) throw InputError.of('"after" is not the number of a change', '');
      const project = workbench.current;
      const { journal, read } = project.open;
      const next = changeReader(journal.file, read.loaded.timeZone, Number(after));
      return streamSSE(context, async (stream) => {
        let end = () => {};
        const send = () => {
          if (project.isClosed) {
            end();
            return;
          }
          for (const change of next())
            void stream.writeSSE({ id: String(change.seq), data: JSON.stringify(change) });
        };
        const stopListening = workbench.listen(send);
        const timer = setInterval(() => void stream.write(':\n\n'), KEEP_ALIVE_MS);
        await new Promise<void>((resolve) => {
          stream.onAbort((end = resolve));
          void stream.write(':\n\n');
          send();
        });
        clearInterval(timer);
        stopListening();
      });
    })
    .onError(refusing);
}
