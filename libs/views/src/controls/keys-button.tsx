import { useState } from 'react';
import { Dialog } from './dialog';
import { IconButton } from './icon';
import { isTyping, useListener } from './use-listener';

export type KeyHelp = readonly (readonly [keys: string, does: string])[];

const KEYS: KeyHelp = [
  ['/', 'Search. Enter then steps through the matches, and ↓ goes to the chart'],
  ['← →', 'On the chart: the stay before or after, on the same stand'],
  ['↑ ↓', 'On the chart: the nearest stay above or below'],
  ['+ − 0', 'On the chart or the map: zoom in, zoom out, or fit. Ctrl and the wheel zoom too'],
  ['← ↑ → ↓', 'On the map: pan'],
  ['Esc', 'Clear the selection'],
  ['?', 'This list'],
];

export function KeysButton({ more = [] }: { more?: KeyHelp }) {
  const [open, setOpen] = useState(false);
  useListener('keydown', (event) => {
    if (event.key === '?' && !isTyping(event)) setOpen(true);
  });
  return (
    <>
      <IconButton icon="keys" label="Keyboard shortcuts" onClick={() => setOpen(true)} />
      {open && (
        <Dialog title="Keyboard shortcuts" onClose={() => setOpen(false)}>
          <dl className="facts keys">
            {[...more, ...KEYS].map(([keys, does]) => (
              <div key={keys}>
                <dt>
                  {keys.split(' ').map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </dt>
                <dd>{does}</dd>
              </div>
            ))}
          </dl>
        </Dialog>
      )}
    </>
  );
}
