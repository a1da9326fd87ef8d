import type { Metafile } from 'esbuild';
import { readdir, readFile } from 'node:fs/promises';

/** The texts for packages that are published without theirs, in a folder for each. */
const SUPPLIED = 'tools/build/licences';

export const readManifest = async (folder: string) =>
  JSON.parse(await readFile(`${folder}/package.json`, 'utf8')) as {
    name: string;
    version: string;
    license?: string;
  };

async function textsIn(folder: string): Promise<string[]> {
  const files = (await readdir(folder).catch(() => [])).filter((file) =>
    /^(licen[cs]e|notice)/i.test(file),
  );
  return Promise.all(files.map((file) => readFile(`${folder}/${file}`, 'utf8')));
}

/** The licences of the packages whose code is in the bundle, which ask to travel with it. */
export async function licencesOf(bundles: readonly Pick<Metafile, 'outputs'>[]): Promise<string> {
  const inputs = bundles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = [...folders].sort().map(async (folder) => {
    const { name, version, license = '' } = await readManifest(folder);
    const texts = [...(await textsIn(folder)), ...(await textsIn(`${SUPPLIED}/${name}`))];
    if (texts.length === 0)
      throw new Error(`${name} has no licence text. Put it in ${SUPPLIED}/${name}/LICENSE.`);
    return [`=== ${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return (await Promise.all(notices)).join('\n\n');
}
