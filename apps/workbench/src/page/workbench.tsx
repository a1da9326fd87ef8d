import { plural } from '@standplan/domain';
import { Viewer } from '@standplan/views';
import { useEffect, useState, type ReactNode } from 'react';
import { obstacleTo } from '../edits/obstacles';
import type { ProjectStatus } from '../protocol';
import { RunBar } from './run-bar';
import type { Ask } from './server';
import { commandsOf } from './commands';
import { FileButtons, LimitChoice, UndoButtons } from './controls';

import { Notice, Passing, PlanningBar } from './notices';
import { Outcome } from './outcome';
import { PlainPage } from './start-page';
import { Unplanned } from './unplanned';
import { allStays, useBoard, type Shown } from './use-board';
import { useConfirm } from './use-confirm';
import { EDITING_KEYS, useEditor } from './use-editor';

const USUAL_SECONDS = 20;

/** What the planner must know when the files are no longer those that the work began on. */
function staleness(shown: Shown): string[] {
  const { subject, snapshot, taken, planFingerprint } = shown;
  const passedOver = taken.filter((step) =>
    obstacleTo(step, { ...snapshot.scenario, stays: allStays(shown) }),
  ).length;
  if (planFingerprint === undefined || planFingerprint === subject.fingerprint) return [];
  const lost =
    passedOver > 0
      ? ` Passed over, as their stay or stand is gone: ${plural(passedOver, 'edit')}; see the history.`
      : '';
  return [
    `The scenario's files have changed since this plan was made. Replan to bring it up to date.${lost}`,
  ];
}

interface WorkbenchProps {
  readonly project: ProjectStatus;
  readonly usualLimit?: number;
  readonly ask: Ask;
  readonly notices: ReactNode;
  readonly onError: (error: unknown) => void;
  readonly openFiles: (files: File[]) => void;
}

export function Workbench({
  project,
  usualLimit,
  ask,
  notices,
  onError,
  openFiles,
}: WorkbenchProps) {
  const { planning, changedFiles, failure, run } = project;
  const [timeLimit, setTimeLimit] = useState<number | undefined>(usualLimit ?? USUAL_SECONDS);
  const { shown, board } = useBoard(project, onError);
  const { confirm, dialog: question } = useConfirm();
  const commands = commandsOf({ project, board: shown?.board, timeLimit, ask, confirm, onError });
  const { editor, dialog } = useEditor({ project, shown, commands, onError });
  const name = shown?.subject.name;
  useEffect(() => {
    document.title = [name, 'Standplan'].filter(Boolean).join(' · ');
  }, [name]);
  if (!shown) return <PlainPage notices={notices}>Opening…</PlainPage>;

  const { subject } = shown;
  const allNotices = (
    <>
      {notices}
      {failure && <Passing kind="problem" messages={[failure]} />}
      {changedFiles.length > 0 && (
        <Notice
          messages={[
            `Changed on disk: ${changedFiles.join(', ')}. You are working on what was read before.`,
          ]}
        >
          <button className="button" disabled={!!planning} onClick={commands.readAgain}>
            Read the files again
          </button>
        </Notice>
      )}
      {run?.failure && (
        <Notice
          kind="problem"
          messages={[`${run.failure} Updates are still kept, and it is tried again.`]}
        />
      )}
      {!run && <Passing messages={staleness(shown)} />}
      <RunBar {...{ project, shown, commands }} />
    </>
  );
  const undo = <UndoButtons project={project} commands={commands} />;
  const limit = <LimitChoice value={timeLimit} onChange={setTimeLimit} />;
  return (
    <>
      {board ? (
        <Viewer
          {...{ board, editor }}
          notices={allNotices}
          keys={EDITING_KEYS}
          controls={
            <>
              {undo}
              {limit}
              <button
                className="button"
                disabled={!!planning}
                title="Plan from scratch. Pins, closures and delays hold"
                onClick={commands.plan}
              >
                Plan
              </button>
              <button
                className={board.snapshot.edited && !run ? 'button primary' : 'button'}
                disabled={!!planning}
                title="Move as few stays as your edits call for"
                onClick={commands.replan}
              >
                Replan
              </button>
              <FileButtons {...{ project, board, commands, openFiles }} />
            </>
          }
        />
      ) : (
        <PlainPage notices={allNotices} controls={undo}>
          <Unplanned {...{ project, subject, commands, limit }} />
        </PlainPage>
      )}
      {dialog}
      {question}
      <footer>
        {planning && <PlanningBar progress={planning} onStop={commands.stop} />}
        <div hidden={!!planning}>
          <Outcome shown={shown} onReplan={commands.replan} />
        </div>
      </footer>
    </>
  );
}
