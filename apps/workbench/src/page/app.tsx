import { useCallback, useState } from 'react';
import { useFileDrop } from './file-drop';
import { Notice } from './notices';
import { formOf, messagesOf, post, useStatus, type Ask } from './server';
import { StartPage } from './start-page';
import { Workbench } from './workbench';

/** A plan can be read as a schedule too, but whoever drops one on a scenario means it as its plan. */
const isPlan = (files: readonly File[]) =>
  files.length === 1 && /^plan(?![a-z]).*\.(csv|xlsx)$/i.test(files[0].name);

export function App() {
  const { status, lost } = useStatus();
  const [problems, setProblems] = useState<readonly string[]>([]);
  const [reading, setReading] = useState(false);
  const onError = useCallback((error: unknown) => setProblems(messagesOf(error)), []);
  const ask: Ask = useCallback(
    async (path, body) => {
      setProblems([]);
      try {
        await post(path, body);
        return true;
      } catch (error) {
        onError(error);
        return false;
      }
    },
    [onError],
  );
  const openFiles = (files: readonly File[]) => {
    setReading(true);
    const path =
      status?.project && isPlan(files) ? `/scenarios/${status.project.key}/import` : '/files';
    void ask(path, formOf(files)).then(() => setReading(false));
  };
  const isOver = useFileDrop(openFiles);

  const notices = (
    <>
      {lost && (
        <Notice
          kind="problem"
          messages={[
            'The workbench has stopped. Your edits are saved: start it again, and this page carries on.',
          ]}
        />
      )}
      {reading && <Notice messages={['Reading the files…']} />}
      {problems.length > 0 && (
        <Notice kind="problem" messages={problems} onDismiss={() => setProblems([])} />
      )}
    </>
  );
  return (
    <>
      {status?.project ? (
        <Workbench
          key={status.project.key}
          project={status.project}
          usualLimit={status.timeLimit}
          {...{ ask, notices, onError }}
        />
      ) : (
        status && <StartPage recent={status.recent} {...{ ask, notices, openFiles }} />
      )}
      {isOver && <div className="drop-veil">Drop to open these files</div>}
    </>
  );
}
