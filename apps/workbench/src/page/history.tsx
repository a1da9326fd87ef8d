import { plural } from '@standplan/domain';
import { Clock } from '@standplan/views';
import { describeStep } from '../edits/describe-step';
import { obstacleTo } from '../edits/edited-scenario';
import type { OpenedSubject, ProjectStatus } from '../protocol';

interface HistoryProps {
  readonly project: ProjectStatus;
  readonly subject: OpenedSubject;
  readonly onTravel: (by: number) => void;
}

/** Every step, the last first. Pressing one goes back, or forward, to just after it. */
export function History({ project: { steps, done }, subject, onTravel }: HistoryProps) {
  const clock = new Clock(subject.zone);
  return (
    <details>
      <summary>History ({plural(done, 'step')})</summary>
      <ol className="findings history" aria-label="History">
        {steps
          .map((step, index) => {
            const obstacle = obstacleTo(step, subject.scenario);
            return (
              <li key={index}>
                <button
                  className={index < done ? '' : 'undone'}
                  aria-current={index + 1 === done}
                  onClick={() => onTravel(index + 1 - done)}
                >
                  {describeStep(step, clock, subject.scenario)}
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
