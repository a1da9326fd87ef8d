// Installs the package in both ways that users do, outside the checkout, and uses it there.
// The install from git takes the last commit.
import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Fails to compile if the declarations are missing, are `any`, or need a package that is not there. */
const TYPED_USE = `
import { check, loadScenario, ManagerClient, plan, startServices, type Solution, type TaxiGraph } from 'standplan';
import { fakeRouter, fourStands, stay } from 'standplan/testing';
const day = fourStands([stay('A', '07:00', '09:00')]);
const solution: Solution = (await plan((await startServices({ router: fakeRouter() })).manager, day)).solution;
const [valid, graph]: [boolean, TaxiGraph?] = [check(day, solution).valid];
const { scenario } = await loadScenario('scenario.json');
const cost: number = (await plan(new ManagerClient('127.0.0.1:1'), scenario)).solution.cost;
// @ts-expect-error
await plan(new ManagerClient('127.0.0.1:1'), scenario, { taxi: 'sideways', timeLimitSeconds: cost });
`;

/** Fails by its time limit if anything keeps the process alive. */
const SCRIPT = [
  "import { plan, startServices } from 'standplan'",
  "import { fourStands, stay } from 'standplan/testing'",
  'const services = await startServices()',
  "await plan(services.manager, fourStands([stay('A', 0, 60)]))",
  'await services.close()',
].join(';');

const scratch = mkdtempSync(join(tmpdir(), 'standplan-package-'));
const run = (command: string, cwd: string) =>
  execSync(command, { cwd, stdio: ['ignore', 'inherit', 'inherit'], timeout: 600_000 });

function tryInstall(name: string, source: string): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, 'use.ts'), TYPED_USE);
  run(`npm install "${source}"`, folder);
  run('npx --no-install standplan demo --out out --time-limit 3', folder);
  if (!existsSync(join(folder, 'out', 'routes.csv')))
    throw new Error(`The package from ${name} wrote no routes`);
  run(`node --input-type=module -e "${SCRIPT}"`, folder);
  run(
    `node "${resolve('node_modules/typescript/bin/tsc')}" --strict --noEmit --module nodenext --target es2022 use.ts`,
    folder,
  );
  console.log(`The package from ${name} installs, plans the example, and has types.`);
  return folder;
}

function tryExampleSuite(folder: string): void {
  const installed = join(folder, 'node_modules/standplan');
  if (!existsSync(join(installed, 'docs/routers.md'))) throw new Error('The package has no docs');
  const { version } = JSON.parse(readFileSync('node_modules/vitest/package.json', 'utf8')) as {
    version: string;
  };
  cpSync(join(installed, 'examples/loop-test'), join(folder, 'test'), { recursive: true });
  run(`npm install --silent --save-dev vitest@${version}`, folder);
  run('npx --no-install vitest run --testTimeout 60000', folder);
}

try {
  run(`npm pack --silent --pack-destination "${scratch}"`, '.');
  tryExampleSuite(tryInstall('pack', join(scratch, readdirSync(scratch)[0])));
  tryInstall('git', `git+${pathToFileURL(resolve('.')).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
