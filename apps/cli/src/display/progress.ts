import { plural, type Figures, type PlanningEvent, type PlanningRecord } from '@standplan/domain';
import { createLogUpdate } from 'log-update';

export interface Progress {
  show(event: PlanningEvent): void;
  end(): void;
}

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 100;

const elapsed = () => `${process.uptime().toFixed(1).padStart(5)} s`;

const delay = (minutes: number) => (minutes > 0 ? `, ${minutes.toFixed(0)} min of delay` : '');

function describeFigures(figures: Figures, record: PlanningRecord): string {
  const { cost, terms, delayMinutes, expected } = figures;
  if (expected)
    return `expected stand cost ${expected.standCost.toFixed(2)}, ${expected.standClashes.toFixed(1)} clashes`;
  return `cost ${cost.toFixed(2)}${record.best?.routes ? `, ${plural(terms.taxiConflicts, 'taxi conflict')}` : ''}${delay(delayMinutes)}`;
}

function describeEvent(event: PlanningEvent, record: PlanningRecord): string | undefined {
  switch (event.type) {
    case 'best':
      return record.baseline
        ? undefined
        : `plan so far: ${describeFigures(event.solution, record)}`;
    case 'baseline':
      return record.best?.routes && `without feedback: ${describeFigures(event.baseline, record)}`;
    case 'seeded':
      return `seeded ${plural(event.combinations, 'combination')}`;
    case 'round': {
      const { number, window, delayMinutes, cost, conflicts, knownConflicts, newCombinations } =
        event.round;
      if (record.best?.expected) {
        const { expectedCost } = event.round;
        return `round ${number}${expectedCost === undefined ? ' done' : `: expected cost ${expectedCost.toFixed(2)}`}`;
      }
      const taxiing = `, ${plural(conflicts, 'taxi conflict')} (${+knownConflicts.toFixed(1)} known)${delay(delayMinutes)}, ${plural(newCombinations, 'new combination')}`;
      return `round ${number}${window ? ` (window ${window})` : ''}: cost ${cost.toFixed(2)}${record.best?.routes ? taxiing : ''}`;
    }
    case 'done':
      return undefined;
  }
}

function plainProgress(record: PlanningRecord): Progress {
  return {
    show(event) {
      const line = describeEvent(event, record);
      if (line) console.error(`${elapsed()}  ${line}`);
    },
    end() {},
  };
}

function terminalProgress(record: PlanningRecord): Progress {
  const update = createLogUpdate(process.stderr, { showCursor: true });
  let frame = 0;
  let latest = '';
  const draw = () => {
    const stage = record.baseline ? `round ${record.rounds.length + 1}` : 'allocating';
    const best = record.best ? `best: ${describeFigures(record.best, record)}` : 'no plan yet';
    update(
      `${SPINNER[frame++ % SPINNER.length]} ${elapsed()}  ${stage}  ${best}\n  ${latest}Ctrl-C stops and keeps the best plan.`,
    );
  };
  const timer = setInterval(draw, FRAME_MS);
  return {
    show(event) {
      const line = event.type !== 'best' && describeEvent(event, record);
      if (line) latest = `${line}\n  `;
      draw();
    },
    end() {
      clearInterval(timer);
      update.clear();
    },
  };
}

/** On standard error: a live display on a terminal, and plain lines elsewhere. */
export const createProgress = (record: PlanningRecord): Progress =>
  (process.stderr.isTTY && process.env.TERM !== 'dumb' ? terminalProgress : plainProgress)(record);
