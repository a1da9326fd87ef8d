import { count, datesOf, Clock, Facts } from '@standplan/views';
import type { ReactNode } from 'react';
import type { OpenedSubject, ProjectStatus } from '../protocol';
import type { Commands } from './commands';
import { OtherPlans, ReadingNotes } from './controls';

interface UnplannedProps {
  readonly project: ProjectStatus;
  readonly subject: OpenedSubject;
  readonly commands: Commands;
  /** The choice of a time limit. */
  readonly limit: ReactNode;
}

/** What was read, to check before there is a plan, and the ways to one. */
export function Unplanned({ project, subject, commands, limit }: UnplannedProps) {
  const { name, description, zone, recorded, scenario } = subject;
  const { stays, stands, layout } = scenario;
  const some = (total: number, part: number, kind: string) =>
    count(total) + (part > 0 ? `, of which ${count(part)} ${kind}` : '');
  return (
    <>
      <h2>{name}</h2>
      <p className="subtitle">{description}</p>
      <section className="ready">
        <Facts
          facts={{
            When: stays.length > 0 && `${datesOf(stays, new Clock(zone))}, ${zone.name}`,
            Stays: some(
              stays.length,
              stays.filter(({ pinnedStand }) => pinnedStand).length,
              'pinned',
            ),
            Stands: some(
              stands.length,
              stands.filter(({ kind }) => kind === 'remote').length,
              'remote',
            ),
            Taxiways: layout
              ? `${count(layout.edges.length)} edges`
              : 'None, so stands are planned alone',
          }}
        />
        <fieldset className="actions" disabled={!!project.planning}>
          <button className="button primary" onClick={commands.plan}>
            Plan
          </button>
          {limit}
          <span className="spacer" />
          <OtherPlans commands={commands} hasRecorded={!!recorded} />
        </fieldset>
      </section>
      <ReadingNotes notes={project.notes} />
      <button className="link" onClick={commands.close}>
        Open another scenario
      </button>
    </>
  );
}
