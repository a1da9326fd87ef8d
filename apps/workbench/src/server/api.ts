import { InputError, seconds, type MethodOptions } from '@standplan/domain';
import { readMessages } from '@standplan/feeds';
import { recordedOf, toWire } from '@standplan/views';
import { Hono, type Context } from 'hono';

import { streamSSE } from 'hono/streaming';
import * as z from 'zod';
import { Edit } from '../edits/step';
import { textOf } from '../live/feed-api';
import { type Planning } from '../live/live-day';
import { EXPORTS, ImportChoices, RunChoice, type ExportName, type Status } from '../protocol';
import { dayViewOf } from './day-view';
import { jsonOrNothing } from './state-files';
import type { WorkbenchState } from './workbench-state';
import { plainName, type Upload } from './dropped-files';
import { exported, imported } from './exchange';
import { limitedBody } from './http';
import { previewOf } from './import-preview';
import type { Project } from './project';

const MAX_MEGABYTES = 256;

const Travel = z.object({ by: z.int() });
const GoTo = z.object({ to: z.int() });
const Name = z.object({ of: z.int().positive(), name: z.string().trim().max(100) });
/** The changes as the planner saw them, each as its id and stands. */
const Publish = z.object({ seen: z.array(z.string()).optional() });
const Start = z.object({
  how: z.enum(['plan', 'replan']),
  timeLimit: z.number().positive().max(1e6).optional(),
});
const Export = z.enum(Object.keys(EXPORTS) as ExportName[]);

function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw InputError.of(
    `The request is not valid (${[...path.map(String), message].join(': ')})`,
    '',
  );
}

const bodyOf = async <T>({ req }: Context, schema: z.ZodType<T>) =>
  checked(schema, await req.json().catch(() => undefined));

async function uploadsOf({ req }: Context): Promise<Upload[]> {
  const form = await req.formData().catch(() => new FormData());
  const files = form.getAll('files').filter((file) => typeof file !== 'string');
  if (files.length === 0) throw InputError.of('No file came', 'Choose or drop at least one');
  return Promise.all(
    files.map(async (file) => ({
      name: plainName(file.name).slice(-200),
      bytes: new Uint8Array(await file.arrayBuffer()),
    })),
  );
}

async function choicesOf({ req }: Context): Promise<ImportChoices> {
  const text = (await req.formData()).get('choices');
  return typeof text === 'string' ? checked(ImportChoices, jsonOrNothing(text)) : {};
}

const wire = (context: Context, value: unknown) =>
  context.body(toWire(value), 200, { 'Content-Type': 'application/json' });

export interface ApiSettings extends Planning {
  /** Takes the place of the options' method in a replan. */
  readonly replanMethod: MethodOptions['method'];
  /** The folder of the built scripts and styles. */
  readonly assets: URL;
}

/** A change answers with nothing: its outcome reaches every page through `/status`. */
export function createApi(workbench: WorkbenchState, settings: ApiSettings) {
  const { options, replanMethod, assets } = settings;
  const changing = (work: (context: Context) => unknown) => async (context: Context) => {
    await workbench.change(() => work(context));
    return context.body(null, 204);
  };
  const keyIn = (context: Context) => context.req.param('key') ?? '';
  const projectOf = (context: Context) => workbench.opened(keyIn(context));
  const inProject = (work: (project: Project, context: Context) => unknown) =>
    changing((context) => work(projectOf(context), context));

  return new Hono()
    .use(...limitedBody(MAX_MEGABYTES, 'Name the scenario on the command line instead'))
    .get('/status', (context) =>
      streamSSE(context, async (stream) => {
        const send = () => {
          const state: Status = { ...workbench.status, timeLimit: options.timeLimit };
          void stream.writeSSE({ data: JSON.stringify(state), retry: 1000 });
        };
        const stopListening = workbench.listen(send);
        send();
        await new Promise<void>((resolve) => stream.onAbort(resolve));
        stopListening();
      }),
    )
    .post(
      '/example',
      changing(() => workbench.open({ type: 'example', preset: 'realistic' })),
    )
    .post(
      '/files',
      changing(async (context) =>
        workbench.openDropped(await uploadsOf(context), await choicesOf(context)),
      ),
    )
    .post('/files/preview', async (context) => {
      return context.json(await previewOf(await uploadsOf(context), await choicesOf(context)));
    })
    .post(
      '/scenarios/:key/open',
      changing((context) => workbench.reopen(keyIn(context))),
    )
    .post(
      '/scenarios/:key/forget',
      changing((context) => workbench.forget(keyIn(context))),
    )
    .post(
      '/scenarios/:key/close',
      inProject(() => workbench.close()),
    )
    .get('/scenarios/:key', (context) => wire(context, projectOf(context).open.read.subject))
    .get('/scenarios/:key/day', async (context) => {
      const [project, at] = [projectOf(context), context.req.query('at')];
      return wire(
        context,
        await dayViewOf(project, at === undefined ? at : project.checkedStep(Number(at))),
      );
    })
    .get('/scenarios/:key/remedies', (context) =>
      wire(context, projectOf(context).remedies(context.req.query('stay') ?? '')),
    )
    .get('/scenarios/:key/preview', (context) => wire(context, projectOf(context).preview ?? null))
    .get('/scenarios/:key/plans/:id', (context) =>
      wire(context, projectOf(context).storedPlan(context.req.param('id'))),
    )
    .post(
      '/scenarios/:key/edit',
      inProject(async (project, context) => project.edit(await bodyOf(context, Edit))),
    )
    .post(
      '/scenarios/:key/travel',
      inProject(async (project, context) => project.travel((await bodyOf(context, Travel)).by)),
    )
    .post(
      '/scenarios/:key/start',
      inProject(async (project, context) => {
        const { how, timeLimit } = await bodyOf(context, Start);
        const method = how === 'replan' ? replanMethod : options.allocation.method;
        project.start(how, {
          ...options,
          allocation: { ...options.allocation, method },
          timeLimit: timeLimit === undefined ? undefined : seconds(timeLimit),
        });
      }),
    )
    .post(
      '/scenarios/:key/goto',
      inProject(async (project, context) => project.goTo((await bodyOf(context, GoTo)).to)),
    )
    .post(
      '/scenarios/:key/name',
      inProject(async (project, context) => {
        const { of, name } = await bodyOf(context, Name);
        project.open.journal.commit({ type: 'name', of: project.checkedStep(of), name });
      }),
    )
    .post(
      '/scenarios/:key/run',
      inProject(async (project, context) => project.run(await bodyOf(context, RunChoice))),
    )
    .post(
      '/scenarios/:key/end-run',
      inProject(({ open }) => open.journal.commit({ type: 'stop' })),
    )
    .post(
      '/scenarios/:key/publish',
      inProject(async (project, context) =>
        project.live.publish((await bodyOf(context, Publish)).seen),
      ),
    )
    .post(
      '/scenarios/:key/schedule',
      inProject(async (project, context) => project.takeSchedule(await uploadsOf(context))),
    )
    .post(
      '/scenarios/:key/updates',
      inProject(async ({ live, open }, context) => {
        const texts = (await uploadsOf(context)).map(({ name, bytes }) => textOf(bytes, name));
        await live.take(texts.flatMap((text) => readMessages(text, open.read.loaded.timeZone)));
      }),
    )
    .post(
      '/scenarios/:key/stop',
      inProject((project) => project.stop()),
    )
    .post(
      '/scenarios/:key/recorded',
      inProject((project) =>
        project.adopt('recorded', {
          published: recordedOf(project.open.read.subject.scenario) ?? new Map(),
        }),
      ),
    )
    .post(
      '/scenarios/:key/import',
      inProject(async (project, context) => {
        const [upload] = await uploadsOf(context);
        await project.adopt('file', await imported(upload, project.open.read.loaded));
      }),
    )
    .get('/scenarios/:key/export/:name', async (context) => {
      const [project, name] = [projectOf(context), checked(Export, context.req.param('name'))];
      await project.live.route();
      const content = await exported(
        name,
        project.live.draft.snapshot,
        project.open.read.loaded,
        assets,
      );
      return context.body(new Uint8Array(Buffer.from(content)), 200, {
        'Content-Type': 'application/octet-stream',
        'Content-Disposition': `attachment; filename="${name}"`,
      });
    });
}
