import { byOnBlock, DEFAULT_RULES, groupBy, type Stand, type Stay } from '@standplan/domain';
import type { ScheduledStay } from '../scenario/read-schedule';

const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The plainest stand that takes all these stays. */
function standFor(name: string, stays: readonly Stay[]): Stand {
  const terminals = [...new Set(stays.map((stay) => stay.terminal))].filter(Boolean);
  return {
    name,
    terminal: terminals.length === 1 ? terminals[0] : '',
    kind: 'contact',
    maxSize: stays.reduce((largest, stay) => Math.max(largest, stay.size), 0),
    allowTypes: [],
    denyTypes: [],
    denySizes: [],
    blocks: [],
    groups: [],
    provides: [...new Set(stays.flatMap((stay) => stay.needs))],
  };
}

/** Every stand that the schedule names. */
export function standsSeen(stays: readonly ScheduledStay[]): Stand[] {
  const uses = stays.flatMap(({ value, recordedStand }) =>
    [recordedStand, value.pinnedStand].flatMap((name) => (name ? { name, stay: value } : [])),
  );
  return [...groupBy(uses, ({ name }) => name)]
    .map(([name, seen]) =>
      standFor(
        name,
        seen.map(({ stay }) => stay),
      ),
    )
    .sort((a, b) => byName(a.name, b.name));
}

/** As many stands as each terminal needs at its peak, with names that are not `taken`. */
export function standsNeeded(stays: readonly Stay[], taken: readonly Stand[]): Stand[] {
  const queues = [...groupBy(stays.toSorted(byOnBlock), (stay) => stay.terminal).values()].flatMap(
    (ofTerminal) => {
      const lanes: Stay[][] = [];
      for (const stay of ofTerminal) {
        const free = lanes.find(
          (lane) => lane[lane.length - 1].offBlock + DEFAULT_RULES.minGapMinutes <= stay.onBlock,
        );
        if (free) free.push(stay);
        else lanes.push([stay]);
      }
      return lanes;
    },
  );
  const names = new Set(taken.map((stand) => stand.name));
  let number = 0;
  return queues.map((queue) => {
    do number++;
    while (names.has(String(number)));
    return standFor(String(number), queue);
  });
}
