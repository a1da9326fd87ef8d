import {
  Dialog,
  Icon,
  IconButton,
  isTyping,
  recordedOf,
  useListener,
  type Board,
} from '@standplan/views';
import { useState } from 'react';
import { EXPORTS, type ExportName, type ProjectStatus } from '../protocol';
import type { Commands } from './commands';
import { FileButton } from './file-drop';

const LIMITS = [5, 10, 20, 60, 300];

interface LimitProps {
  readonly value?: number;
  readonly onChange: (seconds?: number) => void;
}

export const LimitChoice = ({ value, onChange }: LimitProps) => (
  <select
    aria-label="Time limit"
    title="How long planning may take"
    value={value ?? 0}
    onChange={({ target }) => onChange(Number(target.value) || undefined)}
  >
    <option value={0}>No limit</option>
    {[...new Set([...LIMITS, value ?? LIMITS[0]])]
      .sort((a, b) => a - b)
      .map((limit) => (
        <option key={limit} value={limit}>
          For {limit} s
        </option>
      ))}
  </select>
);

export function UndoButtons({
  project: { steps, done, planning },
  commands,
}: {
  project: ProjectStatus;
  commands: Commands;
}) {
  useListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || isTyping(event))
      return;
    event.preventDefault();
    if (!planning) commands.travel(key === 'y' || event.shiftKey ? 1 : -1);
  });
  return (
    <span className="group">
      <IconButton
        icon="undo"
        label="Undo"
        disabled={!!planning || done === 0}
        onClick={() => commands.travel(-1)}
      />
      <IconButton
        icon="redo"
        label="Redo"
        disabled={!!planning || done === steps.length}
        onClick={() => commands.travel(1)}
      />
    </span>
  );
}

/** The ways to a plan other than planning. */
export const OtherPlans = ({
  commands,
  hasRecorded,
}: {
  commands: Commands;
  hasRecorded: boolean;
}) => (
  <>
    {hasRecorded && (
      <button className="button" onClick={commands.takeRecorded}>
        Take the recorded stands
      </button>
    )}
    <FileButton onFiles={commands.importPlan}>Open a plan.csv…</FileButton>
  </>
);

export const ReadingNotes = ({ notes }: { notes: readonly string[] }) =>
  notes.length > 0 && (
    <>
      <h3>On reading the files</h3>
      <ul className="reading-notes" tabIndex={0}>
        {notes.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </>
  );

interface FileProps {
  readonly project: ProjectStatus;
  readonly board: Board;
  readonly commands: Commands;
  readonly openFiles: (files: File[]) => void;
}

export function FileButtons({ project, board, commands, openFiles }: FileProps) {
  /** It closes by itself when a step is taken. */
  const [opened, open] = useState<{ dialog: 'open' | 'export'; done: number }>();
  const dialog = opened?.done === project.done ? opened.dialog : undefined;
  if (opened && !dialog) open(undefined);
  const { routes, changes } = board.snapshot;
  const recorded = recordedOf(board.scenario);
  const lacking: Partial<Record<ExportName, boolean>> = {
    'routes.csv': !routes,
    'tows.csv': board.findingsOf('tow').length === 0,
    'changes.csv': !changes?.length,
  };
  const broken = board.score.violations.length;
  const opener = (which: 'open' | 'export') => ({
    disabled: !!project.planning,
    onClick: () => open({ dialog: which, done: project.done }),
  });
  return (
    <>
      <button className="button" {...opener('export')}>
        <Icon name="download" /> Export
      </button>
      <IconButton icon="folder" label="Open another plan or scenario" {...opener('open')} />
      {dialog === 'export' && (
        <Dialog title="Export this plan" onClose={() => open(undefined)}>
          {broken > 0 && (
            <p className="wrong">It breaks {broken === 1 ? 'a rule' : `${broken} rules`}.</p>
          )}
          <ul className="recent">
            {(Object.keys(EXPORTS) as ExportName[])
              .filter((name) => !lacking[name])
              .map((name) => (
                <li key={name}>
                  <button onClick={() => commands.exportFile(name)}>
                    <strong>{name}</strong> <span className="note">{EXPORTS[name]}</span>
                  </button>
                </li>
              ))}
          </ul>
        </Dialog>
      )}
      {dialog === 'open' && (
        <Dialog title="Open" onClose={() => open(undefined)}>
          <p className="note">
            Your work here is saved. Another plan is one more step, which undo takes back.
          </p>
          <div className="actions">
            <button className="button" onClick={commands.close}>
              Another scenario…
            </button>
            <OtherPlans commands={commands} hasRecorded={!!recorded} />
            <FileButton
              onFiles={(files) => {
                open(undefined);
                openFiles(files);
              }}
            >
              A newer schedule, or updates…
            </FileButton>
          </div>
          <ReadingNotes notes={project.notes} />
        </Dialog>
      )}
    </>
  );
}
