import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/test-tables.ts', 'tests/**'];
const IN_BROWSER = ['libs/views/**', 'apps/*/src/page/**'];
const GRPC = ['@grpc/*', 'nice-grpc*'];
const FILES = ['tables', 'schedules', 'layouts', 'scenarios', 'results', 'drafting'];
const TRANSPORT = ['domain', 'contracts', 'service'];

/** Who may import whom. */
const MAY_IMPORT = {
  domain: [],
  allocation: ['domain'],
  routing: ['domain'],
  coordination: ['domain', 'fixtures'],
  analysis: ['domain'],
  simulation: ['domain', 'routing'],
  views: ['domain', 'analysis'],
  tables: ['domain'],
  schedules: ['domain', 'tables'],
  layouts: ['domain', 'tables'],
  scenarios: ['domain', 'tables', 'schedules', 'layouts'],
  results: ['domain', 'tables', 'layouts', 'scenarios'],
  drafting: ['domain', 'tables', 'schedules', 'layouts', 'scenarios', 'results'],
  feeds: ['domain', 'analysis', 'tables'],
  jobs: ['domain', 'analysis', 'simulation', ...FILES],
  fixtures: ['domain'],
  testing: ['domain', 'fixtures'],
  contracts: ['domain'],
  service: ['domain'],
  client: TRANSPORT,
  'gate-service': [...TRANSPORT, 'allocation'],
  'routing-service': [...TRANSPORT, 'routing'],
  manager: [...TRANSPORT, 'client', 'coordination'],
  report: ['domain', 'tables', 'scenarios', 'results', 'views'],
  workbench: ['domain', 'analysis', ...FILES, 'feeds', 'views', 'report'],
  cli: [
    'domain',
    'analysis',
    'feeds',
    'simulation',
    ...FILES,
    'jobs',
    'coordination',
    'service',
    'client',
    'gate-service',
    'routing-service',
    'manager',
    'report',
    'workbench',
  ],
  library: [
    'domain',
    'analysis',
    'simulation',
    ...FILES,
    'jobs',
    'fixtures',
    'routing',
    'coordination',
    'service',
    'client',
    'gate-service',
    'routing-service',
    'manager',
    'report',
  ],
  tools: ['domain', 'analysis', ...FILES, 'routing', 'simulation', 'client'],
};
const WITHOUT_IO = [
  'domain',
  'allocation',
  'routing',
  'coordination',
  'analysis',
  'simulation',
  'fixtures',
];

const boundaries = (alsoAllowed) => [
  'error',
  {
    allow: alsoAllowed,
    // The domain's tests use the builders, which are made of its types.
    ignoredCircularDependencies: [
      ['domain', 'testing'],
      ['domain', 'fixtures'],
    ],
    depConstraints: [
      ...Object.entries(MAY_IMPORT).map(([scope, others]) => ({
        sourceTag: `scope:${scope}`,
        onlyDependOnLibsWithTags: others.map((other) => `scope:${other}`),
      })),
      { sourceTag: 'scope:tests', onlyDependOnLibsWithTags: ['*'] },
    ],
  },
];

export default tseslint.config(
  { ignores: ['dist', 'out', '.nx', 'libs/contracts/src/generated'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { '@nx': nx },
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
    rules: { '@nx/enforce-module-boundaries': boundaries([]), eqeqeq: 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    files: WITHOUT_IO.map((lib) => `libs/${lib}/**`),
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { group: ['node:*', ...GRPC], message: 'Algorithms touch no file or socket.' },
          ],
        },
      ],
    },
  },
  {
    files: IN_BROWSER,
    ignores: TESTS,
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              group: ['node:*', ...FILES.map((lib) => `@standplan/${lib}`)],
              message: 'This runs in a browser.',
            },
          ],
        },
      ],
    },
  },
  {
    ignores: [...IN_BROWSER, ...TESTS],
    // One compiler configuration serves both sides, so the types alone would let these through.
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'name', 'event', 'status'] },
  },
  {
    files: TESTS,
    rules: {
      '@nx/enforce-module-boundaries': boundaries([
        '@standplan/testing',
        '@standplan/test-maps',
        '../../tools/chromium',
        '../../vitest.config.js',
      ]),
    },
  },
);
