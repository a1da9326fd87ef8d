import { InputError } from '@standplan/domain';
import { BUILT_IN_ROUTERS, type RouterFactory } from '@standplan/routing';
import { basename, extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A module's router goes by the name of its file, less the ending. */
export const routerNameOf = (file: string) => basename(file, extname(file));

export async function loadRouterModule(file: string): Promise<RouterFactory> {
  let loaded: { default?: unknown };
  try {
    loaded = (await import(pathToFileURL(resolve(file)).href)) as typeof loaded;
  } catch (error) {
    const reason =
      error instanceof Error ? error.message.replace(/ imported from .*/, '') : String(error);
    throw new InputError([
      {
        file,
        problem: `the router module cannot be loaded: ${reason}`,
        cure: 'Name a JavaScript module that Node can import',
      },
    ]);
  }
  if (typeof loaded.default === 'function') return loaded.default as RouterFactory;
  throw new InputError([
    {
      file,
      problem: 'the default export is not a function',
      cure: 'Export (problem, tools) => router; see docs/routers.md',
    },
  ]);
}

/** `modules` come from whoever started the service, never from a request. The first is the default. */
export const moduleNamed = (name: string, modules: readonly string[]) =>
  name ? modules.find((each) => routerNameOf(each) === name) : modules.at(0);

export async function routerNamed(
  name: string,
  modules: readonly string[],
): Promise<RouterFactory> {
  const names = [...modules.map(routerNameOf), ...BUILT_IN_ROUTERS.keys()];
  const file = moduleNamed(name, modules);
  const factory = file ? await loadRouterModule(file) : BUILT_IN_ROUTERS.get(name || names[0]);
  if (!factory)
    throw InputError.of(`There is no router "${name}"`, `Choose from: ${names.join(', ')}`);
  return factory;
}
