// gRPC as the release spoke it: bytes, and its own descriptors to read them by.
import { createFileRegistry, fromBinary, toJson } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { Client, credentials } from '@grpc/grpc-js';
import { readFileSync } from 'node:fs';

const descriptors = readFileSync(new URL('grpc/descriptors.binpb', import.meta.url));
const registry = createFileRegistry(fromBinary(FileDescriptorSetSchema, descriptors));

export const asIs = (bytes) => bytes;

export const METHODS = [...registry]
  .filter(({ kind }) => kind === 'service')
  .flatMap(({ methods }) => methods)
  .map(({ name, parent, output }) => ({
    name,
    output,
    path: `/${parent.typeName}/${name}`,
    service: parent.name.replace('Service', '').toLowerCase(),
  }));

/** The bytes of each answer. On the wire, a unary call is a stream of one. */
export async function call(address, { path }, request) {
  const client = new Client(address, credentials.createInsecure());
  try {
    return await client.makeServerStreamRequest(path, asIs, asIs, request).toArray();
  } finally {
    client.close();
  }
}

const standsOf = ({ placements }) =>
  placements.map(({ stay, stand }) => `${stay} ${stand ?? '(none)'}`).sort();
const routesOf = (routes) =>
  routes
    .map(
      ({ stay, kind, nodes, seconds }) => `${stay} ${kind} ${nodes.join('|')} ${seconds.join('|')}`,
    )
    .sort();
const combinationsOf = (combinations = []) =>
  combinations
    .map(({ members, severity }) =>
      [
        ...members.map(({ stay, stands }) => `${stay} ${stands.toSorted().join('|')}`).sort(),
        severity,
      ].join(', '),
    )
    .sort();

const ESSENTIALS = {
  PlanScenario(answers) {
    const { plan, figures, routes } = answers.findLast(({ best }) => best).best;
    return { stands: standsOf(plan), figures, routes: routesOf(routes), ...answers.at(-1) };
  },
  Allocate(answers) {
    const { best, finished } = answers.at(-1).result;
    return { stands: standsOf(best.plan), objective: best.objective, finished };
  },
  Route: ([{ routes, combinations }]) => ({
    routes: routesOf(routes),
    combinations: combinationsOf(combinations),
  }),
  Seed: (answers) => ({
    combinations: combinationsOf(answers.flatMap(({ combinations = [] }) => combinations)),
  }),
};

/** What the release's client takes from a call's answers. */
export const essentialsOf = ({ name, output }, answers) =>
  ESSENTIALS[name](answers.map((bytes) => toJson(output, fromBinary(output, bytes))));
