// Bundles one app into dist/<app>: a folder that runs with Node alone.
import { build } from 'esbuild';
import { cp, readFile, rm, writeFile } from 'node:fs/promises';

interface Artefact {
  entries: string[];
  /** Target name to source path. */
  copies?: Record<string, string>;
}

const GATE_WORKER = 'apps/gate-service/src/gate-worker.ts';
const ROUTING_WORKER = 'apps/routing-service/src/routing-worker.ts';
const HIGHS = { 'highs.wasm': 'node_modules/highs/build/highs.wasm' };

const ARTEFACTS = new Map<string, Artefact>([
  ['gate-service', { entries: [GATE_WORKER], copies: HIGHS }],
  ['routing-service', { entries: [ROUTING_WORKER] }],
  ['manager', { entries: [] }],
  [
    'cli',
    {
      entries: [GATE_WORKER, ROUTING_WORKER],
      copies: { ...HIGHS, example: 'examples/manchester' },
    },
  ],
]);

const app = process.argv[2];
const artefact = ARTEFACTS.get(app);
if (!artefact) throw new Error(`Name one app: ${[...ARTEFACTS.keys()].join(', ')}`);

const { version } = JSON.parse(await readFile('package.json', 'utf8')) as { version: string };
const outdir = `dist/${app}`;
await rm(outdir, { recursive: true, force: true });
await build({
  entryPoints: [`apps/${app}/src/main.ts`, ...artefact.entries],
  entryNames: '[name]',
  outdir,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // Its default build hides its imports from bundlers.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  define: { STANDPLAN_VERSION: JSON.stringify(version) },
  // Less to parse at every start. Names stay, for the sake of stack traces.
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'warning',
  // The CommonJS dependencies expect these two.
  banner: {
    js: [
      "import { createRequire as bundleRequire } from 'node:module';",
      "import { fileURLToPath as bundlePath } from 'node:url';",
      'const require = bundleRequire(import.meta.url);',
      "const __dirname = bundlePath(new URL('.', import.meta.url));",
    ].join('\n'),
  },
});
await writeFile(`${outdir}/package.json`, '{ "type": "module" }\n');
for (const [name, source] of Object.entries(artefact.copies ?? {})) {
  await cp(source, `${outdir}/${name}`, { recursive: true });
}
