import { describeFault, scorePlan } from '@standplan/domain';
import { initScenario } from '@standplan/drafting';
import { formatLayout, readAirport } from '@standplan/layouts';
import { loadScenario } from '@standplan/scenarios';
import { FaultLog } from '@standplan/tables';
import { folderWith } from '@standplan/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli } from './support/cli';
import { describeWithRealData, inShared, realScenario } from './support/real-data';

const MANCHESTER_GM = '../manchester-2011/MAN_OSM_Benchmark_20111029_GM.txt';
const layoutFile = (name) => inShared(`data/layouts/${name}`);
const read = (file) => readAirport({ file }, undefined, new FaultLog());

async function init(name, options = {}) {
  const made = await initScenario({ layout: layoutFile(name), out: folderWith(), ...options });
  expect(made.faults).toEqual([]);
  return { ...made, said: made.notes.map(describeFault).join('\n') };
}

/** Ids, places and edges, in an order of their own. */
const graphOf = ({ nodes, edges }) => [
  nodes.map(({ id, lonLat, stand }) => [id, lonLat, stand].join()).sort(),
  edges
    .map(({ from, to, oneWay, runway, length, name, maxWingspan }) =>
      [oneWay ? [from, to] : [from, to].sort(), oneWay, runway, length, name, maxWingspan].join(),
    )
    .sort(),
];

describeWithRealData('real layouts', () => {
  it.each([
    ['EGCC-2014.osm', 141],
    ['EGCC.geojson', 138],
    ['KLAX.overpass.json', 252],
    ['LFPO.overpass.json', 162],
    ['KJFK.apt.dat', 223],
    ['LFPG.apt.dat', 461],
    ['STR_GM.txt', 63],
    [MANCHESTER_GM, 148],
  ])('%s has %d stands, and reads back the same from our GeoJSON', async (name, stands) => {
    const airport = await read(layoutFile(name));
    const { nodes, edges } = airport.layout;
    expect(nodes.filter(({ stand }) => stand)).toHaveLength(stands);
    if (airport.format !== 'GM') expect(edges.filter(({ length }) => length > 150)).toEqual([]);
    const again = await read(join(folderWith({ own: formatLayout(airport) }), 'own'));
    expect(graphOf(again.layout)).toEqual(graphOf(airport.layout));
    expect(again.notes).toEqual([]);
  });

  it("finds Manchester's blocking stands from its map, and no others", async () => {
    const pairsIn = async (file) => {
      const { stands } = (await loadScenario(file, { withoutLayout: true })).scenario;
      const pairs = stands.flatMap(({ name, blocks }) =>
        blocks.map((other) => [name, other].sort()),
      );
      return { names: stands.map(({ name }) => name), pairs };
    };
    const real = await pairsIn(realScenario('manchester-08-30'));
    const { pairs } = await pairsIn((await init('EGCC-2014.osm')).scenarioFile);
    const guessed = new Set(
      pairs.filter((pair) => pair.every((name) => real.names.includes(name))).map(String),
    );
    expect(real.pairs.map(String)).toEqual(expect.arrayContaining([...guessed]));
    expect(guessed.size).toBeGreaterThanOrEqual(17);
  });

  it("names Stuttgart's detached stand, and drafts a valid day on the rest", async () => {
    const { said, scenarioFile } = await init('STR_GM.txt');
    expect(said).toMatch(/1 detached stand.*: 25\./);
    const { scenario, recorded } = await loadScenario(scenarioFile);
    expect(scorePlan(scenario, recorded).violations).toEqual([]);
  });

  it('plans stands only where there is no taxi network', async () => {
    const { said, scenarioFile } = await init('EGCC-no-taxi-network.apt.dat');
    expect(said).toContain('The layout has no taxiways');
    const { code, stdout } = await cli([
      'plan',
      scenarioFile,
      '--out',
      folderWith(),
      '--time-limit',
      '1',
    ]);
    expect([code, stdout]).toEqual([0, expect.not.stringContaining('Taxi conflicts')]);
  });

  it('makes a scenario of each of many airports, or says what it lacks', async () => {
    const text = readFileSync(layoutFile('many-airports.apt.dat'), 'utf8');
    const outcomes = [];
    for (const [, airport] of text.matchAll(/^(?:1|16|17) +\S+ +\S+ +\S+ +(\S+)/gm)) {
      outcomes.push(
        await init('many-airports.apt.dat', { airport }).then(
          ({ said }) => (said.includes('land on runway') ? 'routes' : 'stands'),
          ({ message }) => /has no stands|helicopters only/.exec(message)?.[0] ?? message,
        ),
      );
    }
    expect(outcomes).toHaveLength(32);
    expect(new Set(outcomes)).toEqual(
      new Set(['routes', 'stands', 'has no stands', 'helicopters only']),
    );
    expect(outcomes.filter((outcome) => outcome === 'routes')).toHaveLength(4);
  });
});
