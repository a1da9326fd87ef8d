import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = import.meta.dirname;
const { paths } = JSON.parse(
  readFileSync(resolve(root, 'tsconfig.base.json'), 'utf8'),
).compilerOptions;

// nx sets it. Beside NO_COLOR, it makes every command that a test starts print a warning.
delete process.env.FORCE_COLOR;

export default defineConfig({
  resolve: {
    alias: Object.fromEntries(
      Object.entries(paths).map(([name, [file]]) => [name, resolve(root, file)]),
    ),
  },
  test: {
    include: ['{apps,libs,tests,tools}/**/*.test.ts'],
    // These need Chromium, and have a configuration of their own.
    exclude: ['tests/browser/**'],
    // Most tests wait on other processes, so two files at a time pay even on two cores.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // A guard against hangs. Speed is measured by the benchmarks, never by a test.
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
});
