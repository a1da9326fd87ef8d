import { arbitraryLayout, layoutOf, seeded } from '@standplan/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { oppositeLeg, TaxiGraph } from './taxi-graph';

const nodesOf = (layout) => new TaxiGraph(layout).findPath('A', 'B')?.nodes.join(' ');

it('keeps to one-way edges and off runways, but crosses them', () => {
  expect(nodesOf(layoutOf('B>A 1', 'A=B 1', 'A-X 5', 'X=Y 1', 'X-B 5'))).toBe('A X B');
  expect(nodesOf(layoutOf('B>A 1'))).toBeUndefined();
});

it('takes the shortest of parallel edges, whichever comes first', () => {
  for (const edges of [
    ['A-B 9', 'A-B 2'],
    ['A-B 2', 'B-A 9'],
  ]) {
    expect(nodesOf(layoutOf(...edges, 'A-X 2', 'X-B 2'))).toBe('A B');
  }
});

it('treats two one-way edges between the same nodes as opposite', () => {
  const graph = new TaxiGraph(layoutOf('A>B 1', 'B>A 2'));
  expect(graph.leg('B', 'A').id).toBe(oppositeLeg(graph.leg('A', 'B').id));
});

it('finds the shortest path when coordinates overstate distances', () => {
  const { nodes, edges } = layoutOf('A-B 10', 'A-X 1', 'X-B 1');
  expect(
    nodesOf({ nodes: nodes.map((node) => (node.id === 'X' ? { ...node, x: 5000 } : node)), edges }),
  ).toBe('A X B');
});

it('has a way exactly where it has a shortest path', () => {
  const property = fc.property(
    arbitraryLayout(['1', '2']),
    fc.uniqueArray(fc.nat(20)),
    (layout, closedEdges) => {
      const graph = new TaxiGraph(layout);
      for (const { id: runwayNode } of [...layout.nodes, { id: 'nowhere' }]) {
        for (const [kind, stand] of [
          ['arrival', '1'],
          ['departure', '2'],
          ['arrival', '9'],
        ]) {
          const movement = { kind, runwayNode, wingspan: 40, closedEdges };
          expect(graph.hasWay(movement, stand)).toBe(
            graph.shortestPath(movement, stand) !== undefined,
          );
        }
      }
    },
  );
  fc.assert(property, seeded(50));
});
