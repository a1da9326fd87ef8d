import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

interface Line {
  readonly type: 'ack' | 'change' | 'memory';
  readonly heapUsed: number;
  readonly rss: number;
  readonly status?: string;
  readonly id: string;
  readonly to?: readonly (string | null)[];
}

/** On a signal, it collects its garbage and prints what is left. */
const TELL_MEMORY = `data:text/javascript,process.on('SIGUSR2', () => { gc(); console.log(JSON.stringify({ type: 'memory', ...process.memoryUsage() })); })`;

/** Starts `standplan live`, and gathers what it prints. */
export function startLive(args: readonly string[]) {
  const child = spawn(process.execPath, [
    '--expose-gc',
    '--import',
    TELL_MEMORY,
    'bin/standplan.js',
    'live',
    ...args,
  ]);
  const printed = { acks: [] as Line[], changes: [] as Line[], memory: [] as Line[], errors: '' };
  const ended = once(child, 'close');
  let wake = () => {};
  child.stdin.on('error', () => undefined);
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    printed.errors += text;
    wake();
  });
  createInterface(child.stdout).on('line', (text) => {
    // A kill may cut the last line off.
    const line = text.endsWith('}') ? (JSON.parse(text) as Line) : undefined;
    if (line)
      printed[({ ack: 'acks', change: 'changes', memory: 'memory' } as const)[line.type]].push(
        line,
      );
    wake();
  });
  let sent = 0;
  const send = (updates: readonly object[]) => {
    sent += updates.length;
    child.stdin.write(updates.map((update) => `${JSON.stringify(update)}\n`).join(''));
  };
  const until = async (holds: () => boolean) => {
    while (!holds())
      if (await Promise.race([new Promise<void>((resolve) => (wake = resolve)), ended]))
        throw new Error(`It has ended:\n${printed.errors}`);
  };
  return {
    ...{ printed, send, until },
    acknowledged: () => until(() => printed.acks.length >= sent),
    async megabytes() {
      child.kill('SIGUSR2');
      await until(() => printed.memory.length > 0);
      const [{ heapUsed, rss }] = printed.memory.splice(0);
      return { heap: heapUsed / 2 ** 20, all: rss / 2 ** 20 };
    },
    async end(signal?: NodeJS.Signals) {
      if (signal) child.kill(signal);
      else child.stdin.end();
      return (await ended)[0] as number | null;
    },
  };
}
