import { describeStands, plural, standsOf } from '@standplan/domain';
import { capitalised, Clock, count, Dialog, TableHead } from '@standplan/views';
import { useState } from 'react';
import type { PendingChange, ProjectStatus, RunStatus } from '../protocol';
import type { Commands } from './commands';
import type { Shown } from './use-board';

interface RunProps {
  readonly project: ProjectStatus;
  readonly shown: Shown;
  readonly commands: Commands;
}

function PendingDialog({
  shown: { pending, subject },
  commands,
  onClose,
}: Omit<RunProps, 'project'> & { onClose: () => void }) {
  const clock = new Clock(subject.zone);
  const mayKeep = ({ kind, from }: PendingChange) =>
    kind === 'moved' && from.length === 1 && from[0];
  return (
    <Dialog wide title="Changes that wait for approval" onClose={onClose}>
      {pending.length === 0 ? (
        <p>Nothing waits.</p>
      ) : (
        <table className="listing">
          <TableHead titles={['Flights', 'Arrives', 'From', 'To', 'Why', 'Or']} />
          <tbody>
            {pending.map((change) => {
              const { id, name, onBlock, from, itinerary, reason } = change;
              const stand = mayKeep(change);
              return (
                <tr key={id}>
                  <th scope="row">{name}</th>
                  <td>{clock.time(onBlock)}</td>
                  <td>{describeStands(from) || 'new'}</td>
                  <td>
                    <b>{describeStands(standsOf(itinerary))}</b>
                  </td>
                  <td>{capitalised(reason)}</td>
                  <td>
                    {stand && (
                      <button
                        className="link"
                        aria-label={`Keep on ${stand}: ${name}`}
                        onClick={() => commands.edit({ type: 'move', stay: id, stand })}
                      >
                        <b>Keep on {stand}</b>
                      </button>
                    )}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      )}
      <div className="actions last">
        <button className="button" onClick={onClose}>
          Later
        </button>
        <button
          className="button primary"
          disabled={pending.length === 0}
          onClick={() => {
            commands.publish(pending);
            onClose();
          }}
        >
          Publish {plural(pending.length, 'change')}
        </button>
      </div>
    </Dialog>
  );
}

const AsideDialog = ({
  news: { aside, asideCount },
  onClose,
}: Pick<ProjectStatus, 'news'> & { onClose: () => void }) => (
  <Dialog wide title="Updates that were set aside" onClose={onClose}>
    <ul className="reading-notes" tabIndex={0} aria-label="Set aside">
      {aside.toReversed().map(({ text, reason }, index) => (
        <li key={index}>
          <b>{capitalised(reason)}</b>
          <p className="note">{text}</p>
        </li>
      ))}
    </ul>
    {asideCount > aside.length && (
      <p className="note">
        These are the last {aside.length}. The journal has all {count(asideCount)}.
      </p>
    )}
  </Dialog>
);

const Running = ({
  run,
  clock,
  commands,
}: {
  run: RunStatus;
  clock: Clock;
  commands: Commands;
}) => (
  <>
    <strong className="clock">{clock.dayAndTime(run.now)}</strong>
    <select
      aria-label="Clock"
      value={run.clock}
      onChange={({ target }) => commands.run({ clock: target.value as RunStatus['clock'] })}
    >
      <option value="wall">By the wall clock</option>
      <option value="feed">By the feed's clock</option>
    </select>
    <select
      aria-label="Changes"
      value={String(run.approval)}
      onChange={({ target }) => commands.run({ approval: target.value === 'true' })}
    >
      <option value="true">Changes wait for approval</option>
      <option value="false">Changes apply at once</option>
    </select>
  </>
);

/** How the day is being run, what has come in, and what waits to go out. */
export function RunBar({ project: { run, news }, shown, commands }: RunProps) {
  const [dialog, open] = useState<'pending' | 'aside'>();
  if (!run && news.updates + news.asideCount === 0) return null;
  const onClose = () => open(undefined);
  return (
    <section className="run-bar" aria-label="The day">
      {run && <Running run={run} clock={new Clock(shown.subject.zone)} commands={commands} />}
      <span className="note">
        {plural(news.updates, 'update')}
        {run && ` in, ${plural(run.published, 'change')} out`}
      </span>
      {news.asideCount > 0 && (
        <button className="link" onClick={() => open('aside')}>
          {count(news.asideCount)} set aside
        </button>
      )}
      <span className="spacer" />
      {!!run?.pending && (
        <button className="button primary" onClick={() => open('pending')}>
          Review {plural(run.pending, 'change')}…
        </button>
      )}
      {run && (
        <button
          className="button"
          title="Stop deciding and publishing. The next update begins again"
          onClick={commands.endRun}
        >
          End the run
        </button>
      )}
      {dialog === 'pending' && <PendingDialog {...{ shown, commands, onClose }} />}
      {dialog === 'aside' && <AsideDialog news={news} onClose={onClose} />}
    </section>
  );
}
