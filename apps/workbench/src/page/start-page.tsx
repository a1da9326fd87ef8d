import { Dialog, Icon, IconButton, Logo, ThemeButton } from '@standplan/views';
import { useState, type ReactNode } from 'react';
import type { Recent } from '../protocol';
import type { Ask } from './server';
import { FileButton } from './file-drop';

interface PlainPageProps {
  readonly notices: ReactNode;
  readonly controls?: ReactNode;

  readonly children: ReactNode;
}

/** For the times when there is no plan to show. */
export const PlainPage = ({ notices, controls, children }: PlainPageProps) => (
  <div className="screen">
    <header className="top-bar">
      <Logo />
      <div className="title">
        <h1>Standplan</h1>
      </div>
      {controls}
      <ThemeButton />
    </header>
    {notices}
    <main className="plain">
      <div>{children}</div>
    </main>
  </div>
);

interface StartProps {
  readonly recent: readonly Recent[];
  readonly notices: ReactNode;
  readonly ask: Ask;
  readonly openFiles: (files: File[]) => void;
}

export function StartPage({ recent, notices, ask, openFiles }: StartProps) {
  const [doomed, setDoomed] = useState<Recent>();
  return (
    <PlainPage notices={notices}>
      <h2>Open a day to plan</h2>
      <section className="drop-zone">
        <Icon name="upload" />
        <strong>Drop files or a folder anywhere on this page</strong>
        <p className="note">
          A scenario.json with its files, or a schedule (CSV, xlsx, SSIM) and a layout
          (OpenStreetMap, apt.dat, GM) as they are. Your files are never changed.
        </p>
        <div className="actions">
          <FileButton multiple onFiles={openFiles}>
            Choose files…
          </FileButton>
          <button className="button primary" onClick={() => void ask('/example')}>
            Open the example
          </button>
        </div>
      </section>
      {recent.length > 0 && <h3>Carry on with</h3>}
      <ul className="recent">
        {recent.map((each) => (
          <li key={each.key}>
            <button onClick={() => void ask(`/scenarios/${each.key}/open`)}>
              <strong>{each.name}</strong>{' '}
              <span className="note">{[each.about, each.place].filter(Boolean).join(' · ')}</span>
              <span className="note">
                Last opened{' '}
                {new Date(each.opened).toLocaleString('en-GB', {
                  dateStyle: 'medium',
                  timeStyle: 'short',
                })}
              </span>
            </button>
            <IconButton
              icon="close"
              label={`Forget ${each.name}`}
              onClick={() => setDoomed(each)}
            />
          </li>
        ))}
      </ul>
      {doomed && (
        <Dialog title={`Forget ${doomed.name}?`} onClose={() => setDoomed(undefined)}>
          <p>
            Its plans and edits are deleted for good, with any copies of dropped files. Your own
            files stay.
          </p>
          <div className="actions">
            <button className="button" onClick={() => setDoomed(undefined)}>
              Keep it
            </button>
            <button
              className="button"
              onClick={() =>
                void ask(`/scenarios/${doomed.key}/forget`).then(() => setDoomed(undefined))
              }
            >
              Forget it
            </button>
          </div>
        </Dialog>
      )}
    </PlainPage>
  );
}
