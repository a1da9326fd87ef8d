import { useCallback, useState } from 'react';
import { isScenario } from '../protocol';
import { useFileDrop } from './file-drop';
import { ImportDialog } from './import-dialog';
import { Notice } from './notices';
import { formOf, messagesOf, post, useStatus, type Ask } from './server';
import { StartPage } from './start-page';
import { Workbench } from './workbench';

const HEAD_BYTES = 65_536;

/** What files are most likely meant as. A plan can be read as a schedule too, but whoever drops one on a day means it as its plan. */
async function roleOf(files: readonly File[], isDayOpen: boolean) {
  const heads = await Promise.all(files.map((file) => file.slice(0, HEAD_BYTES).text()));
  if (files.some(({ name }, index) => isScenario(name, heads[index]))) return 'scenario';
  if (!isDayOpen) return 'raw';
  const isNews = (head: string) =>
    /IATA_AIDX_|^\s*[[{][^]*"([EA]IBT|[ETA]OBT|cancelled|time)"\s*:/i.test(head);
  if (files.every(({ name }, index) => /\.(jsonl|ndjson)$/i.test(name) || isNews(heads[index])))
    return 'updates';
  if (files.length > 1) return 'raw';
  return /^plan(?![a-z]).*\.(csv|xlsx)$/i.test(files[0].name) ? 'import' : 'schedule';
}

export function App() {
  const { status, lost } = useStatus();
  const [problems, setProblems] = useState<readonly string[]>([]);
  const [reading, setReading] = useState(false);
  /** What was taken for a newer schedule, and was none. */
  const [stranger, setStranger] = useState<readonly File[]>();
  const onError = useCallback((error: unknown) => setProblems(messagesOf(error)), []);
  const ask: Ask = useCallback(
    async (path, body) => {
      setProblems([]);
      setStranger(undefined);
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
  const [raw, setRaw] = useState<readonly File[]>();

  const send = async (path: string, form: FormData) => {
    setReading(true);
    return ask(path, form).finally(() => setReading(false));
  };
  const take = async (files: readonly File[]) => {
    const role = await roleOf(files, !!status?.project);
    if (role === 'raw') {
      setRaw(files);
      return;
    }
    const isTaken = await send(
      role === 'scenario' ? '/files' : `/scenarios/${status?.project?.key ?? ''}/${role}`,
      formOf(files),
    );
    if (!isTaken && role === 'schedule') setStranger(files);
  };
  const openFiles = (files: readonly File[]) => void take(files).catch(onError);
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
        <Notice kind="problem" messages={problems} onDismiss={() => setProblems([])}>
          {stranger && (
            <button
              className="button"
              onClick={() => {
                setProblems([]);
                setRaw(stranger);
              }}
            >
              Open it as another day
            </button>
          )}
        </Notice>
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
          {...{ ask, notices, onError, openFiles }}
        />
      ) : (
        status && <StartPage recent={status.recent} {...{ ask, notices, openFiles }} />
      )}
      {raw && (
        <ImportDialog
          files={raw}
          onClose={() => setRaw(undefined)}
          onOpen={(choices) => {
            setRaw(undefined);
            void send('/files', formOf(raw, choices));
          }}
        />
      )}
      {isOver && <div className="drop-veil">Drop to open these files</div>}
    </>
  );
}
