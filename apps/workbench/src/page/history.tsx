import { plural } from '@standplan/domain';
import { Clock } from '@standplan/views';
import { describeStep } from '../edits/describe-step';
import { obstacleTo } from '../edits/obstacles';
import type { ProjectStatus } from '../protocol';
import { allStays, type Shown } from './use-board';

interface HistoryProps {
  readonly project: ProjectStatus;
  readonly shown: Shown;
  readonly onTravel: (by: number) => void;
}

/** Every step, the last first. Pressing one goes back, or forward, to just after it. */
export function History({ project: { steps, done }, shown, onTravel }: HistoryProps) {
  const clock = new Clock(shown.subject.zone);
  const stays = allStays(shown);
  return (
    <details>
      <summary>History ({plural(done, 'step')})</summary>
      <ol className="findings history" aria-label="History">
        {steps
          .map((step, index) => {
            const obstacle =
              index < done && obstacleTo(step, { ...shown.snapshot.scenario, stays });
            return (
              <li key={index}>
                <button
                  className={index < done ? '' : 'undone'}
                  aria-current={index + 1 === done}
                  onClick={() => onTravel(index + 1 - done)}
                >
                  {describeStep(step, clock, stays)}
                  {obstacle && ` (passed over: ${obstacle})`}
                </button>
              </li>
            );
          })
          .reverse()}
      </ol>
    </details>
  );
}
