// An nx plugin that gives every project its test, lint and typecheck targets.
import { dirname } from 'node:path';

/** @param {string} root */
const targetsOf = (root) => ({
  test: { command: `vitest run --passWithNoTests ${root}/` },
  lint: { command: `eslint --max-warnings 0 ${root} && depcruise ${root} --include-only ${root}/` },
  typecheck: { command: `node tools/nx/typecheck.js ${root}` },
});

/** @type {[pattern: string, create: (files: string[]) => unknown]} */
export const createNodesV2 = [
  '**/project.json',
  (files) =>
    files.map((file) => {
      const root = dirname(file);
      return [file, { projects: { [root]: { targets: targetsOf(root) } } }];
    }),
];
