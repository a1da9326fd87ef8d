import type { Remedy } from '@standplan/analysis';
import { signed } from '@standplan/domain';
import type { Bar } from '@standplan/views';
import type { Edit } from '../edits/step';
import type { ProjectStatus } from '../protocol';
import { useFetched } from './server';

interface RemediesProps {
  readonly project: ProjectStatus;
  readonly bar: Bar;
  readonly onEdit: (edit: Edit) => void;
  readonly onError: (error: unknown) => void;
}

/** The ways to give a stay a stand, each with what it does to the cost. */
export function Remedies({ project: { key, revision }, bar, onEdit, onError }: RemediesProps) {
  const remedies = useFetched(
    `/scenarios/${key}/remedies?stay=${encodeURIComponent(bar.stay.id)}&${revision}`,
    onError,
  )?.value as Remedy[] | undefined;
  return (
    <section className="remedies" aria-label="Remedies" aria-busy={!remedies}>
      <h3>Ways to give it a stand</h3>
      {remedies?.length === 0 && (
        <p className="note">
          No one move, tow, wait or reopened stand would do. Replan may move more.
        </p>
      )}
      <ul className="options">
        {remedies?.map(({ text, change, steps }) => (
          <li key={text}>
            <span>
              <button
                className="link"
                onClick={() =>
                  onEdit({ type: 'several', title: `For ${bar.name}: ${text}`, edits: [...steps] })
                }
              >
                {text}
              </button>{' '}
              Stand cost {signed(change)}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
