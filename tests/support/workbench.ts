import { startCli } from './cli';

/** Starts `standplan ui`, which is ended with the test. */
export async function startUi(state, ...args) {
  const running = startCli(['ui', '--port', '0', '--state-dir', state, ...args]);
  const [url] = await running.printed(/http:\/\/127\.0\.0\.1:\d+\//);
  const stop = () => {
    running.child.kill('SIGINT');
    return running.ended;
  };
  return { ...running, url, stop };
}
