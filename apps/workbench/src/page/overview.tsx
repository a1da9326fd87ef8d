import { stayName } from '@standplan/domain';
import type { Board } from '@standplan/views';
import type { ProjectStatus } from '../protocol';
import type { Commands } from './commands';
import { History } from './history';
import type { Shown } from './use-board';

const FORMS = {
  add: 'Add a flight…',
  close: 'Close a stand…',
  stand: 'Edit a stand…',
  rules: 'Rules…',
  settings: 'Limits and weights…',
  time: 'Set the time…',
};
export type AirportForm = keyof typeof FORMS;

interface OverviewProps {
  readonly project: ProjectStatus;
  readonly shown: Shown;
  readonly board: Board;
  readonly commands: Commands;
  readonly onForm: (form: AirportForm) => void;
}

/** What can be done while nothing is selected. */
export function Overview({ project, shown, board, commands, onForm }: OverviewProps) {
  const { edit } = commands;
  const closures = board.scenario.stands.flatMap(({ name, closures: own = [] }) =>
    own
      .filter(
        ({ from, until }) => until > (board.now ?? board.span.from) && from < board.span.until,
      )
      .map((closure) => ({ ...closure, stand: name })),
  );
  const forms = (Object.keys(FORMS) as AirportForm[]).filter(
    (form) => form !== 'time' || project.run?.clock !== 'wall',
  );
  return (
    <section className="edits" aria-label="Edits">
      <div className="tools">
        {!project.run && (
          <button
            className="button across"
            title="Publish this plan, follow the clock, and answer news as it comes"
            onClick={() => commands.run({})}
          >
            Run the day
          </button>
        )}
        {forms.map((form) => (
          <button key={form} className="button" onClick={() => onForm(form)}>
            {FORMS[form]}
          </button>
        ))}
      </div>
      {closures.length > 0 && (
        <details>
          <summary>Closed stands ({closures.length})</summary>
          <ul className="options">
            {closures.map(({ stand, from, until, reason }, index) => (
              <li key={index}>
                <b>{stand}</b>
                <span>{[board.during({ from, until }), reason].filter(Boolean).join(': ')}</span>
                <button
                  className="link"
                  aria-label={`Reopen stand ${stand}`}
                  onClick={() => edit({ type: 'reopen', stand, from, until })}
                >
                  Reopen
                </button>
              </li>
            ))}
          </ul>
        </details>
      )}
      {shown.cancelled.length > 0 && (
        <details>
          <summary>Cancelled ({shown.cancelled.length})</summary>
          <ul className="options">
            {shown.cancelled.map((stay) => (
              <li key={stay.id}>
                <b>{stayName(stay)}</b>
                <span>{board.clock.period(stay.onBlock, stay.offBlock)}</span>
                <button
                  className="link"
                  aria-label={`Reinstate ${stayName(stay)}`}
                  onClick={() =>
                    edit({
                      type: 'flight',
                      stay: stay.id,
                      facts: { arrivalCancelled: false, departureCancelled: false },
                    })
                  }
                >
                  Reinstate
                </button>
              </li>
            ))}
          </ul>
        </details>
      )}
      <History project={project} shown={shown} onTravel={commands.travel} />
    </section>
  );
}
