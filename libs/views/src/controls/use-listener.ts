import { useEffect, useEffectEvent, type RefObject } from 'react';

/** Listens on an element, or on the window. Unlike React's own, these listeners may cancel a wheel. */
export function useListener<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
  element?: RefObject<Element | null>,
): void {
  const heard = useEffectEvent(listener);
  useEffect(() => {
    const target = element ? element.current : window;
    const hear = (event: Event) => heard(event as WindowEventMap[Name]);
    target?.addEventListener(name, hear, { passive: false });
    return () => target?.removeEventListener(name, hear);
  }, [name, element]);
}

/** Whether a key is meant for a field or a dialog, and so is no shortcut. */
export const isTyping = ({ target }: KeyboardEvent) =>
  target instanceof Element &&
  target.closest('input:not([type=checkbox], [type=range]), select, dialog') !== null;
