import { useCallback, useState } from 'react';
import { useFileDrop } from './file-drop';
import { Notice } from './notices';
import { formOf, messagesOf, post, useStatus } from './server';
import { StartPage } from './start-page';
import { Workbench } from './workbench';

/** Asks the server for a change, and shows why if it refuses. Tells whether it was made. */
export type Ask = (path: string, body?: object) => Promise<boolean>;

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
    void ask('/files', formOf(files)).then(() => setReading(false));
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
