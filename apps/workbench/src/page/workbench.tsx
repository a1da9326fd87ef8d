import { plural } from '@standplan/domain';
import { Viewer } from '@standplan/views';
import { useEffect, useState, type ReactNode } from 'react';
import { obstacleTo } from '../edits/edited-scenario';
import type { ProjectStatus } from '../protocol';
import type { Ask } from './server';
import { commandsOf } from './commands';
import { FileButtons, LimitChoice, UndoButtons } from './controls';
import { History } from './history';
import { Notice, Passing, PlanningBar } from './notices';
import { Outcome } from './outcome';
import { PlainPage } from './start-page';
import { Unplanned } from './unplanned';
import { useBoard, type Shown } from './use-board';
import { EDITING_KEYS, useEditor } from './use-editor';

const USUAL_SECONDS = 20;

/** What the planner must know when the files are no longer those that the work began on. */
function staleness({ subject, taken, planFingerprint }: Shown): string[] {
  const passedOver = taken.filter((step) => obstacleTo(step, subject.scenario)).length;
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
}

export function Workbench({ project, usualLimit, ask, notices, onError }: WorkbenchProps) {
  const { key, planning, changedFiles, failure } = project;
  const [timeLimit, setTimeLimit] = useState<number | undefined>(usualLimit ?? USUAL_SECONDS);
  const commands = commandsOf(key, ask, timeLimit, onError);
  const { shown, board } = useBoard(project, onError);
  const history = shown && (
    <History project={project} subject={shown.subject} onTravel={commands.travel} />
  );
  const { editor, dialog } = useEditor(planning ? undefined : board, commands, history);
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
      <Passing messages={staleness(shown)} />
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
                className={board.snapshot.edited ? 'button primary' : 'button'}
                disabled={!!planning}
                title="Move as few stays as your edits call for"
                onClick={commands.replan}
              >
                Replan
              </button>
              <FileButtons {...{ project, board, commands }} />
            </>
          }
        />
      ) : (
        <PlainPage notices={allNotices} controls={undo}>
          <Unplanned {...{ project, subject, commands, limit }} />
        </PlainPage>
      )}
      {dialog}
      {planning && <PlanningBar progress={planning} onStop={commands.stop} />}
      <div hidden={!!planning}>
        <Outcome shown={shown} onReplan={commands.replan} />
      </div>
    </>
  );
}
