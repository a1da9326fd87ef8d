import type { KeyboardEvent } from 'react';
import { IconButton } from './icon';

const STEP = 1.5;

interface Zoomable {
  readonly zoom: (factor: number) => void;
  readonly fit: () => void;
}

export const ZoomButtons = ({ view }: { view: Zoomable }) => (
  <span className="zoom">
    <IconButton icon="minus" label="Zoom out" onClick={() => view.zoom(1 / STEP)} />
    <IconButton icon="plus" label="Zoom in" onClick={() => view.zoom(STEP)} />
    <IconButton icon="fit" label="Fit the whole" onClick={view.fit} />
  </span>
);

/** With Ctrl or its like, these keys are the browser's own zoom. */
export function zoomByKey({ key, ctrlKey, metaKey }: KeyboardEvent, view: Zoomable): void {
  if (ctrlKey || metaKey) return;
  if (key === '+' || key === '=') view.zoom(STEP);
  else if (key === '-') view.zoom(1 / STEP);
  else if (key === '0') view.fit();
}

export const zoomOfWheel = ({ deltaY }: WheelEvent) =>
  Math.exp(-Math.max(-40, Math.min(40, deltaY)) / 160);
