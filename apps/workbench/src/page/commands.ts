import type { Edit } from '../edits/step';
import type { ExportName } from '../protocol';
import { formOf, request, type Ask } from './server';

/** Time enough for the browser to begin saving. */
const KEEP_DOWNLOAD_MS = 60_000;

/** Fetched first, so that a refusal is shown and not saved as the file. */
async function download(path: string, name: string): Promise<void> {
  const url = URL.createObjectURL(await (await request(path)).blob());
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_DOWNLOAD_MS);
}

/** All that a planner can do in the scenario that is open. */
export function commandsOf(
  key: string,
  ask: Ask,
  timeLimit: number | undefined,
  onError: (error: unknown) => void,
) {
  const base = `/scenarios/${key}`;
  const send = (action: string, body?: object) => void ask(`${base}/${action}`, body);
  return {
    edit: (edit: Edit) => send('edit', edit),
    /** Undoes steps, or with a positive number redoes them. */
    travel: (by: number) => send('travel', { by }),
    plan: () => send('start', { how: 'plan', timeLimit }),
    replan: () => send('start', { how: 'replan', timeLimit }),
    stop: () => send('stop'),
    takeRecorded: () => send('recorded'),
    importPlan: (files: File[]) => send('import', formOf(files)),
    exportFile: (name: ExportName) => void download(`${base}/export/${name}`, name).catch(onError),
    readAgain: () => send('open'),
    close: () => send('close'),
  };
}
export type Commands = ReturnType<typeof commandsOf>;
