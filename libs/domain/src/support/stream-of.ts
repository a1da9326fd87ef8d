/**
 * Turns work that reports through a callback into a stream of its reports. The work's signal
 * aborts when the caller's does, or when the stream is left early.
 */
export async function* streamOf<T>(
  work: (emit: (item: T) => void, signal: AbortSignal) => Promise<void>,
  signal?: AbortSignal,
): AsyncGenerator<T> {
  const left = new AbortController();
  const leave = () => left.abort(signal?.reason);
  if (signal?.aborted) leave();
  signal?.addEventListener('abort', leave);

  const waiting: T[] = [];
  const state = { ended: false, wake: () => {} };
  const emit = (item: T) => {
    waiting.push(item);
    state.wake();
  };
  const end = () => {
    state.ended = true;
    state.wake();
  };
  const outcome = work(emit, left.signal);
  outcome.then(end, end);
  try {
    while (waiting.length > 0 || !state.ended) {
      if (waiting.length > 0) yield* waiting.splice(0);
      else await new Promise<void>((resolve) => (state.wake = resolve));
    }
    await outcome;
  } finally {
    signal?.removeEventListener('abort', leave);
    leave();
  }
}
