import { folderWith, FOUR_STANDS_FILES } from '@standplan/testing';
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, inProject, readResult, startProcess } from './support/cli';

const { STANDPLAN_PYTHON } = process.env;
const PYTHON = STANDPLAN_PYTHON ?? '/usr/bin/python3';
const works = (...command) => spawnSync(command[0], command.slice(1)).status === 0;
const isThere =
  STANDPLAN_PYTHON ||
  (works(PYTHON, '-c', 'import grpc, google.protobuf') && works('protoc', '--version'));
if (!isThere)
  console.warn('Skipped: the Python router needs protoc, and Python with grpc and protobuf.');

/** `prepare` is Python that runs first, with the example as `router`. */
async function startRouter(prepare = '') {
  const stubs = folderWith();
  const protos = readdirSync(inProject('proto/standplan/v1')).map((name) => `standplan/v1/${name}`);
  execFileSync('protoc', ['-I', inProject('proto'), `--python_out=${stubs}`, ...protos]);
  const running = startProcess(
    PYTHON,
    ['-B', '-c', `import shortest_path as router\n${prepare}\nrouter.serve("127.0.0.1:0")`],
    {
      env: { ...process.env, PYTHONPATH: `${stubs}:${inProject('examples/routers')}` },
    },
  );
  return { ...running, address: `127.0.0.1:${(await running.printed(/port (\d+)\n/))[1]}` };
}

async function planWith({ address }) {
  const cwd = folderWith(FOUR_STANDS_FILES);
  const ended = await cli(['plan', 'scenario.json', '--out', 'out', '--routing-service', address], {
    cwd,
  });
  return { ...ended, result: readResult(join(cwd, 'out')) };
}

describe.skipIf(!isThere)('the Python router, which has Route alone', () => {
  it('conforms, and drives the loop', async () => {
    const router = await startRouter();
    expect(await cli(['conformance', router.address])).toMatchObject({
      code: 0,
      stdout: expect.not.stringContaining('FAIL'),
    });
    expect(await planWith(router)).toMatchObject({
      code: 0,
      result: {
        cost: 0.2,
        seededCombinations: 0,
        iterations: [{ conflicts: 1 }, { conflicts: 0 }],
      },
    });
  });

  // It only waits, but for long, so it runs where the interpreter is named, as in CI.
  it.runIf(STANDPLAN_PYTHON)(
    "is told its deadline, and may take a minute over a call with gRPC's defaults",
    async () => {
      const router = await startRouter(`
import time
route, waits = router.route, [56]
def slow(request, context):
    print("left", int(context.time_remaining()), flush=True)
    time.sleep(waits.pop() if waits else 0)
    return route(request, context)
router.route = slow`);
      expect(await planWith(router)).toMatchObject({
        code: 0,
        stderr: expect.not.stringContaining('trying again'),
      });
      expect(router.output.stdout).toMatch(/left 1[12]\d\n/);
    },
  );
});
