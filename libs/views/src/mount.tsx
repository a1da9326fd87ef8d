import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';

/** Renders a page into the element `#root`. A fault leaves its message there, not an empty page. */
export function mount(page: ReactNode): void {
  const root = document.getElementById('root');
  if (!root) throw new Error('The page has no root');
  createRoot(root, {
    onUncaughtError(error) {
      console.error(error);
      root.textContent = `Standplan failed to draw this page. Please report this: ${String(error)}`;
    },
  }).render(page);
}
