import { folderWith, FOUR_STANDS_FILES } from '@standplan/testing';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CALLS, clientOf } from './support/calls';
import { certificates } from './support/certificates';
import { cli, serve } from './support/cli';

it('refuses a wrong token or certificate on every service, and serves the right ones', async () => {
  const [ours, theirs] = [await certificates(), await certificates('Another authority')];
  const cwd = folderWith({
    ...FOUR_STANDS_FILES,
    gate: 'gate-secret\n',
    routing: 'routing-secret',
    manager: 'manager-secret',
  });
  const secured = (service, ...flags) =>
    serve(
      service,
      '--tls-cert',
      ours.cert,
      '--tls-key',
      ours.key,
      '--tls-client-ca',
      ours.ca,
      '--token-file',
      join(cwd, service),
      ...flags,
    );
  const asPeer = [
    '--peer-ca',
    ours.ca,
    '--peer-cert',
    ours.cert,
    '--peer-key',
    ours.key,
    '--peer-server-name',
    'localhost',
  ];
  const [gate, routing] = await Promise.all([secured('gate'), secured('routing')]);
  const peers = Object.entries({ gate, routing }).flatMap(([name, { address }]) => [
    `--${name}-service`,
    address,
    `--${name}-token-file`,
    join(cwd, name),
  ]);
  const manager = await secured('manager', ...asPeer, ...peers);

  for (const [service, { address, output }] of Object.entries({ gate, routing, manager })) {
    const call = (wrong) =>
      CALLS[service](
        clientOf(service, address, {
          ...ours,
          serverName: 'localhost',
          token: `${service}-secret`,
          ...wrong,
        }),
      );
    await expect(call({})).resolves.toBeDefined();
    await expect(call({ token: 'guess' })).rejects.toThrow('token is missing or wrong');
    await expect(call({ token: undefined })).rejects.toThrow('token is missing or wrong');
    for (const [wrong, said, logged] of [
      [
        { cert: theirs.cert, key: theirs.key },
        "this client's certificate",
        "the caller's certificate is refused",
      ],
      [{ cert: undefined, key: undefined }, 'client certificate', 'DID_NOT_RETURN_A_CERTIFICATE'],
      [{ ca: theirs.ca }, 'an authority that is not trusted', 'TLS handshake failed'],
      [{ serverName: 'another.invalid' }, 'is for another name', 'TLS handshake failed'],
      [{ ca: undefined, cert: undefined, key: undefined }, 'want TLS', 'WRONG_VERSION_NUMBER'],
    ]) {
      await expect(call(wrong)).rejects.toThrow(said);
      await expect.poll(() => output.stderr).toContain(logged);
    }
    expect(output.stderr).not.toContain('-secret');
  }
  const flags = ['--manager', manager.address, ...asPeer];
  const plan = (token) =>
    cli(['plan', 'scenario.json', '--out', 'out', ...flags], {
      cwd,
      env: { ...process.env, STANDPLAN_PEER_TOKEN: token },
    });
  expect((await plan('manager-secret')).code).toBe(0);
  expect(await plan('guess')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('token is missing or wrong'),
  });
});

it('checks its settings at start, from flags and the environment alike', async () => {
  const [ours, theirs] = [await certificates(), await certificates()];
  const open = { STANDPLAN_LISTEN: '0.0.0.0:0' };
  const tls = { STANDPLAN_TLS_CERT: ours.cert, STANDPLAN_TLS_KEY: ours.key };
  for (const [env, message] of [
    [open, '--allow-insecure'],
    [{ ...open, STANDPLAN_ALLOW_INSECURE: 'false' }, '--allow-insecure'],
    [{ ...open, STANDPLAN_TOKEN: 'secret' }, '--allow-insecure'],
    [{ ...open, ...tls }, '--allow-insecure'],
    [{ STANDPLAN_ALLOW_INSECURE: 'maybe' }, 'Write true or false'],
    [{ STANDPLAN_TOKEN: '' }, 'the token is empty'],
    [{ ...tls, STANDPLAN_TLS_KEY: theirs.key }, 'not the key of'],
    [{ STANDPLAN_TLS_CERT: ours.cert }, 'go together'],
    [{ STANDPLAN_TLS_CLIENT_CA: ours.ca }, 'only over TLS'],
    [{ STANDPLAN_WORKERS: '0' }, 'STANDPLAN_WORKERS'],
  ]) {
    expect(await cli(['serve', 'routing'], { env: { ...process.env, ...env } })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
  }
});

it('does not send a token in the clear beyond loopback', () => {
  // The refusal comes before any channel is made.
  expect(() => clientOf('gate', 'gate.invalid:1', { token: 'secret' })).toThrow('unencrypted');
});

it('says on both sides that a certificate has expired, and that a server has no TLS', async () => {
  const old = await certificates('Old', {
    notBeforeDate: new Date('2020-01-01'),
    notAfterDate: new Date('2020-02-01'),
  });
  const [expired, plain] = await Promise.all([
    serve('routing', '--tls-cert', old.cert, '--tls-key', old.key),
    serve('routing'),
  ]);
  const call = ({ address }) => CALLS.routing(clientOf('routing', address, { ca: old.ca }));
  await expect(call(expired)).rejects.toThrow('its certificate has expired');
  expect(expired.output.stderr).toContain("this service's certificate expired");
  await expect(call(plain)).rejects.toThrow('does not speak TLS');
});
