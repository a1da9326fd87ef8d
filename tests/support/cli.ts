import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Starts a Node script, which is ended with the test. */
export function startNode(script, args, options = {}) {
  const child = spawn(process.execPath, [script, ...args], options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
  const printed = (pattern) =>
    new Promise((resolve, reject) => {
      const look = () => {
        const match = pattern.exec(output.stdout + output.stderr);
        if (match) resolve(match);
      };
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
      look();
      ended.then(() =>
        reject(
          new Error(`It ended without printing ${pattern}:\n${output.stdout}${output.stderr}`),
        ),
      );
    });
  return { child, output, ended, printed };
}

export const startCli = (args, options) => startNode(inProject('bin/standplan.js'), args, options);
export const cli = (args, options) => startCli(args, options).ended;

export async function serve(service, ...args) {
  const running = startCli(['serve', service, '--listen', '127.0.0.1:0', ...args]);
  const [address] = await running.printed(/127\.0\.0\.1:\d+/);
  return { ...running, address };
}

export const readResult = (folder) => JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8'));
