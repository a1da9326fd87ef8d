import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Starts a program, which is ended with the test. */
export function startProcess(program, args, options = {}) {
  const child = spawn(program, args, options);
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

export const startNode = (script, args, options) =>
  startProcess(process.execPath, [script, ...args], options);
export const startCli = (args, options) => startNode(inProject('bin/standplan.js'), args, options);
export const cli = (args, options) => startCli(args, options).ended;

/** The address of a service that has been started, and of its metrics, once it logs them. */
export async function listening(running) {
  const [line] = await running.printed(/^.*"msg":"listening"}$/m);
  const { address, metrics } = JSON.parse(line);
  const metric = async (name) => {
    const text = await (await fetch(`http://${metrics}/metrics`)).text();
    return text
      .split('\n')
      .filter((row) => row.startsWith(name))
      .reduce((total, row) => total + Number(row.split(' ').at(-1)), 0);
  };
  const logs = () =>
    running.output.stderr
      .split('\n')
      .slice(0, -1)
      .map((row) => JSON.parse(row));
  return { ...running, address, metrics, metric, logs };
}

export const ANY_PORTS = ['--listen', '127.0.0.1:0', '--metrics-listen', '127.0.0.1:0'];

export const serve = (service, ...args) =>
  listening(startCli(['serve', service, ...ANY_PORTS, ...args]));

export const readResult = (folder) => JSON.parse(readFileSync(join(folder, 'result.json'), 'utf8'));
