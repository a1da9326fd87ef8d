// Installs the package in both ways that users do, outside the checkout, and uses it there.
// The install from git takes the last commit.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Fails to compile if the declarations are missing, are `any`, or need a package that is not there. */
const TYPED_USE = `
import { loadScenario, ManagerClient, plan } from 'standplan';
const { scenario } = await loadScenario('scenario.json');
const cost: number = (await plan(new ManagerClient('127.0.0.1:1'), scenario)).solution.cost;
// @ts-expect-error
await plan(new ManagerClient('127.0.0.1:1'), scenario, { taxi: 'sideways', timeLimitSeconds: cost });
`;

const scratch = mkdtempSync(join(tmpdir(), 'standplan-package-'));
const run = (command: string, cwd: string) =>
  execSync(command, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });

function tryInstall(name: string, source: string): void {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  writeFileSync(join(folder, 'use.ts'), TYPED_USE);
  run(`npm install "${source}"`, folder);
  run('npx --no-install standplan demo --out out --time-limit 3', folder);
  if (!existsSync(join(folder, 'out', 'routes.csv')))
    throw new Error(`The package from ${name} wrote no routes`);
  run(`node --input-type=module -e "import { plan } from 'standplan'"`, folder);
  run(
    `node "${resolve('node_modules/typescript/bin/tsc')}" --strict --noEmit --module nodenext --target es2022 use.ts`,
    folder,
  );
  console.log(`The package from ${name} installs, plans the example, and has types.`);
}

try {
  run(`npm pack --silent --pack-destination "${scratch}"`, '.');
  tryInstall('pack', join(scratch, readdirSync(scratch)[0]));
  tryInstall('git', `git+${pathToFileURL(resolve('.')).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
