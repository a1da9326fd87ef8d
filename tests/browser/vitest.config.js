import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['tests/browser/**/*.test.ts'],
    exclude: [],
    // Each file has a browser and a planner running, which is enough for two cores.
    fileParallelism: false,
    expect: { poll: { timeout: 60_000 } },
  },
});
