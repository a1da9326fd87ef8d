// The page's side of the protocol.
import { fromWire } from '@standplan/views';
import { useEffect, useRef, useState } from 'react';
import type { ImportChoices, Refusal, Status } from '../protocol';

/** The server said no, or could not be reached. */
class Refused extends Error {
  constructor(readonly messages: readonly string[]) {
    super(messages.join(' '));
  }
}

export const messagesOf = (error: unknown) =>
  error instanceof Refused ? error.messages : [String(error)];

export async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api${path}`, init).catch(() => {
    throw new Refused(['The workbench cannot be reached, so that was not done.']);
  });
  if (!response.ok) throw new Refused(((await response.json()) as Refusal).messages);
  return response;
}

export function formOf(files: readonly File[], choices?: ImportChoices): FormData {
  const form = new FormData();
  if (choices) form.append('choices', JSON.stringify(choices));
  for (const file of files) form.append('files', file);
  return form;
}

let queue: Promise<unknown> = Promise.resolve();

/** One at a time, so that quick presses of keys take effect in their order. */
export function post(path: string, body: object = {}): Promise<unknown> {
  const init =
    body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
  const sent = queue.then(() => request(path, { method: 'POST', ...init }));
  queue = sent.catch(() => undefined);
  return sent;
}

/** The server's state as it last told it. The browser connects again by itself when it is lost. */
export function useStatus(): { status?: Status; lost: boolean } {
  const [state, setState] = useState<{ status?: Status; lost: boolean }>({ lost: false });
  useEffect(() => {
    const source = new EventSource('/api/status');
    source.onmessage = ({ data }: MessageEvent<string>) =>
      setState({ status: JSON.parse(data) as Status, lost: false });
    source.onerror = () => setState((old) => ({ ...old, lost: true }));
    return () => source.close();
  }, []);
  return state;
}

/**
 * The last answer that came, with the path that it answers, which may not be the one now asked for.
 * One request is made at a time, so that a busy feed neither floods the server nor starves the page.
 */
export function useFetched(path: string | undefined, onError: (error: unknown) => void) {
  const [answer, setAnswer] = useState<{ path: string; value: unknown }>();
  const [finished, setFinished] = useState<string>();
  const state = useRef({ isBusy: false, isShown: true });
  useEffect(() => {
    const own = state.current;
    own.isShown = true;
    return () => void (own.isShown = false);
  }, []);
  useEffect(() => {
    const own = state.current;
    if (path === undefined || path === finished || own.isBusy) return;
    own.isBusy = true;
    request(path)
      .then(async (response) => setAnswer({ path, value: fromWire(await response.text()) }))
      .catch((error: unknown) => own.isShown && onError(error))
      .finally(() => {
        own.isBusy = false;
        setFinished(path);
      });
  }, [path, finished, onError]);
  return answer;
}

/** Asks the server for a change, and shows why if it refuses. Tells whether it was made. */
export type Ask = (path: string, body?: object) => Promise<boolean>;
