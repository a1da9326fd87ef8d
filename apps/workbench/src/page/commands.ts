import { plural } from '@standplan/domain';
import type { Board } from '@standplan/views';
import type { Edit } from '../edits/step';
import {
  keyOfChange,
  type ExportName,
  type PendingChange,
  type ProjectStatus,
  type RunChoice,
} from '../protocol';
import { formOf, request, type Ask } from './server';
import type { Confirm, Question } from './use-confirm';

/** Time enough for the browser to begin saving. */
const KEEP_DOWNLOAD_MS = 60_000;

/** Fetched first, so that a refusal is shown and not saved as the file. */
async function download(path: string, name: string): Promise<void> {
  const url = URL.createObjectURL(await (await request(path)).blob());
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_DOWNLOAD_MS);
}

/** One undone edit is not worth a question. */
function branching({ steps, done }: ProjectStatus): Question | undefined {
  const undone = steps.slice(done);
  if (undone.length < 2 && undone.at(0)?.type !== 'plan') return undefined;
  return {
    title: 'Begin another what-if?',
    text: `You have gone back ${plural(undone.length, 'step')}. They are kept as a what-if, to which you can return under Compare.`,
    verb: 'Carry on from here',
  };
}

function planningAfresh({ run }: ProjectStatus, board?: Board): Question | undefined {
  if (!board) return undefined;
  const free = new Set(
    board.bars
      .filter(({ pinned, period }) => !pinned && period.from > (board.now ?? -Infinity))
      .map(({ stay }) => stay),
  ).size;
  const telling = run && !run.approval ? ' Each change would be published at once.' : '';
  return {
    title: 'Plan from scratch?',
    text: `This may move any of ${plural(free, 'stay')}${board.now === undefined ? '' : ' still to come'}, whatever stands people have been told.${telling} Replan moves only those that must.`,
    verb: 'Plan from scratch',
  };
}

interface Setting {
  readonly project: ProjectStatus;
  readonly board?: Board;
  readonly timeLimit?: number;
  readonly ask: Ask;
  readonly confirm: Confirm;
  readonly onError: (error: unknown) => void;
}

/** All that a planner can do in the scenario that is open. */
export function commandsOf({ project, board, timeLimit, ask, confirm, onError }: Setting) {
  const base = `/scenarios/${project.key}`;
  const send = (action: string, body?: object) => void ask(`${base}/${action}`, body);
  const step = (action: string, body?: object) =>
    confirm(branching(project), () => send(action, body));
  return {
    edit: (edit: Edit, question?: Question) => confirm(question, () => step('edit', edit)),
    /** Undoes steps, or with a positive number redoes them. */
    travel: (by: number) => send('travel', { by }),
    goTo: (to: number) => send('goto', { to }),
    name: (of: number, name: string) => send('name', { of, name }),
    plan: () =>
      confirm(planningAfresh(project, board), () => step('start', { how: 'plan', timeLimit })),
    replan: () => step('start', { how: 'replan', timeLimit }),
    stop: () => send('stop'),
    run: (choice: RunChoice) => send('run', choice),
    endRun: () => send('end-run'),
    publish: (seen: readonly PendingChange[]) => send('publish', { seen: seen.map(keyOfChange) }),
    takeRecorded: () => step('recorded'),
    importPlan: (files: File[]) => step('import', formOf(files)),
    exportFile: (name: ExportName) => void download(`${base}/export/${name}`, name).catch(onError),
    readAgain: () => send('open'),
    close: () => send('close'),
  };
}

export type Commands = ReturnType<typeof commandsOf>;
