import { plural } from '@standplan/domain';
import { Dialog, TableHead } from '@standplan/views';
import { useEffect, useState } from 'react';
import type { ImportChoices, ImportPreview } from '../protocol';
import { ReadingNotes } from './controls';
import { Choice, Field, useValues } from './forms/form-parts';
import { formOf, messagesOf, request } from './server';

/** The columns that files most often have names of their own for. */
const MEANINGS = {
  flight: 'Flight number',
  arrival_flight: 'Arriving flight',
  departure_flight: 'Departing flight',
  direction: 'Arrival or departure',
  date: 'Date',
  time: 'Scheduled time',
  on_block: 'Scheduled arrival',
  off_block: 'Scheduled departure',
  estimated_on_block: 'Estimated arrival',
  estimated_off_block: 'Estimated departure',
  actual_on_block: 'Actual arrival',
  actual_off_block: 'Actual departure',
  aircraft_type: 'Aircraft type',
  registration: 'Registration',
  airline: 'Airline',
  terminal: 'Terminal',
  origin: 'Origin',
  destination: 'Destination',
  recorded_stand: 'Stand',
  id: 'Id of the stay',
};

/** Typing has paused. */
const PAUSE_MS = 350;

function usePreview(files: readonly File[], asked: string) {
  const [answer, setAnswer] = useState<{ asked: string; preview: ImportPreview }>();
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(
      () => {
        void request('/files/preview', {
          method: 'POST',
          body: formOf(files, JSON.parse(asked) as ImportChoices),
        })
          .then(async (response) => (await response.json()) as ImportPreview)
          .catch((error: unknown) => ({ columns: [], faults: messagesOf(error) }))
          .then((preview) => isWanted && setAnswer({ asked, preview }));
      },
      asked === '{}' ? 0 : PAUSE_MS,
    );
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [files, asked]);
  return { preview: answer?.preview, isCurrent: answer?.asked === asked };
}

const Sample = ({ read }: { read: NonNullable<ImportPreview['read']> }) => (
  <>
    <p>
      <b>
        {plural(read.stays, 'stay')} and {plural(read.stands, 'stand')}.
      </b>{' '}
      They arrive{' '}
      {read.days.length === 1
        ? `on ${read.days[0]}`
        : `on ${read.days.length} days, from ${read.days[0]} to ${read.days[read.days.length - 1]}`}
      , in {read.zone}.
    </p>
    <table className="listing" aria-label="The first stays">
      <TableHead titles={['Flights', 'Type', 'Arrives', 'Leaves']} />
      <tbody>
        {read.sample.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, index) => (
              <td key={index}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </>
);

interface ImportProps {
  readonly files: readonly File[];
  readonly onOpen: (choices: ImportChoices) => void;
  readonly onClose: () => void;
}

/** Shows what raw files are read as, until the planner is content. */
export function ImportDialog({ files, onOpen, onClose }: ImportProps) {
  const { values, bind } = useValues({
    airport: '',
    firstDay: '',
    lastDay: '',
    timeZone: '',
    timesIn: '',
    dateOrder: '',
    sheet: '',
    encoding: '',
    defaultSize: '',
  });
  const [column, setColumn] = useState<Record<string, string>>({});
  const given = Object.entries(values).flatMap(([name, text]) =>
    text.trim() ? [[name, name === 'defaultSize' ? Number(text) : text.trim()] as const] : [],
  );
  const choices: ImportChoices = {
    ...Object.fromEntries(given),
    ...(Object.keys(column).length > 0 && { column }),
  };
  const { preview, isCurrent } = usePreview(files, JSON.stringify(choices));
  const map = (heading: string, name: string) =>
    setColumn(
      Object.fromEntries([
        ...Object.entries(column).filter(([, own]) => own !== heading),
        ...(name ? [[name, heading] as const] : []),
      ]),
    );
  const meaningOf = (name?: string) =>
    name
      ? ((MEANINGS as Partial<Record<string, string>>)[name] ?? name.replaceAll('_', ' '))
      : 'Not used';
  return (
    <Dialog wide title={`Read ${files.map(({ name }) => name).join(', ')}`} onClose={onClose}>
      <div className="fields">
        <Field label="Airport" placeholder="If the file has several" {...bind('airport')} />
        <Field label="First day" type="date" {...bind('firstDay')} />
        <Field label="Last day" type="date" {...bind('lastDay')} />
        <Field
          label="Time zone"
          placeholder={preview?.read?.zone ?? 'Europe/London'}
          {...bind('timeZone')}
        />
      </div>
      <details>
        <summary>More on the file</summary>
        <div className="fields">
          <Field label="Times are in" placeholder="The airport's zone" {...bind('timesIn')} />
          <Choice
            label="Dates"
            options={[
              ['', 'As they look'],
              ['day-first', 'Day first'],
              ['month-first', 'Month first'],
              ['year-first', 'Year first'],
            ]}
            {...bind('dateOrder')}
          />
          <Field label="Sheet" {...bind('sheet')} />
          <Field label="Encoding" placeholder="UTF-8" {...bind('encoding')} />
          <Field label="Size if unknown" type="number" placeholder="6" {...bind('defaultSize')} />
        </div>
      </details>
      {!!preview?.columns.length && (
        <details open>
          <summary>Columns</summary>
          <div className="fields">
            {preview.columns.map(({ heading, example, readAs }, index) => (
              <Choice
                key={index}
                label={example ? `${heading} (${example.slice(0, 18)})` : heading}
                value={Object.keys(column).find((name) => column[name] === heading) ?? ''}
                options={[['', meaningOf(readAs)], ...Object.entries(MEANINGS)]}
                onChange={(name) => map(heading, name)}
              />
            ))}
          </div>
        </details>
      )}
      <section className="preview" aria-label="Preview" aria-live="polite" aria-busy={!isCurrent}>
        {!preview && <p>Reading the files…</p>}
        {preview?.faults.map((fault) => (
          <p key={fault} className="wrong">
            {fault}
          </p>
        ))}
        {preview?.read && <Sample read={preview.read} />}
      </section>
      <ReadingNotes notes={preview?.read?.notes ?? []} />
      <div className="actions last">
        <button className="button" onClick={onClose}>
          Cancel
        </button>
        <button
          className="button primary"
          disabled={!isCurrent || !preview?.read}
          onClick={() => onOpen(choices)}
        >
          Open this day
        </button>
      </div>
    </Dialog>
  );
}
