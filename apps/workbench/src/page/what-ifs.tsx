import {
  bussedCount,
  describeStands,
  plural,
  sameStands,
  standsOf,
  stayName,
  byOnBlock,
} from '@standplan/domain';
import { Board, Clock, TableHead } from '@standplan/views';
import { useMemo, useState } from 'react';
import { describeStep } from '../edits/describe-step';
import type { DayView, ProjectStatus } from '../protocol';
import type { Commands } from './commands';
import { Choice, Field } from './forms/form-parts';
import { useFetched } from './server';
import { allStays, snapshotOf, type Shown } from './use-board';

interface WhatIfProps {
  readonly project: ProjectStatus;
  readonly shown: Shown;
  readonly commands: Commands;
  readonly onError: (error: unknown) => void;
}

const FIGURES: Record<string, (board: Board) => number | undefined> = {
  'Broken rules': ({ score }) => score.violations.length,
  'No stand': ({ score }) => score.terms.unassigned,
  'On a remote stand': ({ view }) => bussedCount(view),
  Tows: ({ score }) => score.terms.tows,
  'Tight gaps': (board) => board.findingsOf('tightGap').length,
  'Expected clashes': ({ expected }) => expected?.standClashes,
  'Push-back conflicts': ({ score }) => score.terms.apronConflicts,
  'Stand cost': ({ score }) => score.standCost,
};

const figure = (value: number) => String(+value.toFixed(2));

function useBoardAt(
  at: number | undefined,
  { project, shown: { subject }, onError }: WhatIfProps,
): Board | undefined {
  const path = `/scenarios/${project.key}/day?at=${at ?? ''}&`;
  const answer = useFetched(at === undefined ? undefined : path + project.revision, onError);
  const day = answer?.path.startsWith(path) ? (answer.value as DayView) : undefined;
  return useMemo(() => day && new Board(snapshotOf(day, subject)), [day, subject]);
}

function Differences({ boards }: { boards: readonly [Board, Board] }) {
  const stays = [
    ...new Map(
      boards.flatMap(({ scenario }) => scenario.stays).map((stay) => [stay.id, stay]),
    ).values(),
  ].sort(byOnBlock);
  const rows = stays.flatMap((stay) => {
    const [a, b] = boards.map(({ view, clock }) => {
      const own = view.periodsOf(stay.id).at(0)?.stay;
      return (
        own && {
          stands: standsOf(view.itineraryOf(stay.id)),
          time: clock.period(own.onBlock, own.offBlock),
        }
      );
    });
    if (a && b && sameStands(a.stands, b.stands) && a.time === b.time) return [];
    return {
      stay,
      cells: [a, b].map((own) =>
        own ? `${describeStands(own.stands)} · ${own.time}` : 'not in the day',
      ),
    };
  });
  return (
    <table className="listing" aria-label="Side by side">
      <TableHead titles={['Figure', 'A', 'B', 'B less A']} />
      <tbody>
        {Object.entries(FIGURES).map(([label, valueOf]) => {
          const [a, b] = boards.map(valueOf);
          return (
            a !== undefined &&
            b !== undefined && (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td>{figure(a)}</td>
                <td>{figure(b)}</td>
                <td className={b < a ? 'better' : 'worse'}>
                  {+figure(b - a) !== 0 && (b > a ? '+' : '') + figure(b - a)}
                </td>
              </tr>
            )
          );
        })}
      </tbody>
      <tbody>
        <tr>
          <th scope="rowgroup" colSpan={4} className="heading">
            {rows.length > 0
              ? `Stand and times of the ${plural(rows.length, 'stay')} that the two differ in`
              : 'Every stay is alike in both'}
          </th>
        </tr>
        {rows.map(({ stay, cells }) => (
          <tr key={stay.id}>
            <th scope="row">{stayName(stay)}</th>
            <td>{cells[0]}</td>
            <td colSpan={2}>{cells[1]}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Two points of the history side by side, both under today's news. */
export function WhatIfs(props: WhatIfProps) {
  const {
    project: { steps, whatIfs, head },
    shown,
    commands,
  } = props;
  const [clock, stays] = [new Clock(shown.subject.zone), allStays(shown)];
  const names = new Map(whatIfs.map(({ at, name }) => [at, name]));
  const firstPlan = steps.findIndex(({ type }) => type === 'plan');
  const points = new Map([
    ...steps
      .map(
        (step, index) =>
          [step.seq, `Step ${index + 1}: ${describeStep(step, clock, stays)}`] as const,
      )
      .slice(Math.max(0, firstPlan)),
    ...whatIfs
      .filter(({ at }) => !steps.some(({ seq }) => seq === at))
      .map(
        ({ at, last, length }) =>
          [at, `Other branch, step ${length}: ${describeStep(last, clock, stays)}`] as const,
      ),
  ]);
  const options = [...points].map(
    ([at, text]) =>
      [
        String(at),
        [names.get(at) ?? text, at === head && '(in hand)'].filter(Boolean).join(' '),
      ] as const,
  );
  const [chosen, choose] = useState<(number | undefined)[]>([]);
  const other = whatIfs.findLast(({ at }) => at !== head)?.at ?? [...points.keys()].at(0);
  const [a = other, b = head] = chosen;
  const [first, second] = [useBoardAt(a, props), useBoardAt(b, props)];
  const [name, setName] = useState('');
  return (
    <div className="what-ifs" tabIndex={0} role="group" aria-label="What-ifs">
      <div className="pickers">
        {[a, b].map((at, side) => (
          <div key={side} className="fields">
            <Choice
              label={`What-if ${'AB'[side]}`}
              value={String(at)}
              options={options}
              onChange={(text) => choose([a, b].with(side, Number(text)))}
            />
            <button
              className="button"
              disabled={at === head || at === undefined}
              onClick={() => {
                choose([a, b]);
                commands.goTo(at ?? 0);
              }}
            >
              Work on {'AB'[side]}
            </button>
          </div>
        ))}
        <form
          className="fields"
          onSubmit={(event) => {
            event.preventDefault();
            commands.name(head, name);
            setName('');
          }}
        >
          <Field label="Name the plan in hand" value={name} onChange={setName} />
          <button className="button" disabled={!name.trim()}>
            Keep the name
          </button>
        </form>
      </div>
      {first && second && <Differences boards={[first, second]} />}
    </div>
  );
}
