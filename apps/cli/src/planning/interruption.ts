const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const EXIT_INTERRUPTED = 130;
/** npm passes a Ctrl-C on to a child that has had it from the terminal already. */
const ECHO_MS = 500;

/** Runs work under a signal that Ctrl-C aborts, to ask for an early stop. A second one quits at once. */
export async function withInterruption<T>(
  work: (interrupted: AbortSignal) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  let askedAt: number | undefined;
  const listener = () => {
    if (askedAt !== undefined && Date.now() - askedAt > ECHO_MS) process.exit(EXIT_INTERRUPTED);
    askedAt ??= Date.now();
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, listener);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, listener);
  }
}
