import type { Metafile } from 'esbuild';
import { writeFile } from 'node:fs/promises';
import { parse } from 'node:path';

/** Writes one file with all declarations, and one for each entry with its values and every type that is named. */
export async function writeDeclarations(
  source: string,
  outdir: string,
  { outputs }: Metafile,
): Promise<void> {
  const [{ rollup }, { dts }] = await Promise.all([import('rollup'), import('rollup-plugin-dts')]);
  const bundle = await rollup({
    input: source,
    plugins: [dts({ tsconfig: 'tsconfig.base.json' })],
    external: /^node:/,
    treeshake: { moduleSideEffects: false },
  });
  const [{ code, imports }] = (await bundle.generate({ format: 'es' })).output;
  if (imports.length > 0)
    throw new Error(`An exported type needs ${imports.join(', ')}, which users do not have.`);
  const declarations = code
    .replace(/^export (type )?\{.*\};$/gm, '')
    .replace(/^(?=declare |interface |type )/gm, 'export ');
  const types = [
    ...declarations.matchAll(/^export (?:declare )?(?:interface|type|class) ([\w$]+)/gm),
  ].map(([, name]) => name);
  const twice = types.find((name) => name.includes('$'));
  if (twice) throw new Error(`Two exported types are named ${twice.split('$')[0]}. Rename one.`);
  await writeFile(`${outdir}/declarations.d.ts`, declarations);
  for (const [file, { entryPoint, exports }] of Object.entries(outputs)) {
    if (!entryPoint?.startsWith(parse(source).dir)) continue;
    const lines = [
      `export { ${exports.join(', ')} } from './declarations.js';`,
      `export type { ${types.filter((name) => !exports.includes(name)).join(', ')} } from './declarations.js';`,
    ];
    await writeFile(`${outdir}/${parse(file).name}.d.ts`, `${lines.join('\n')}\n`);
  }
}
