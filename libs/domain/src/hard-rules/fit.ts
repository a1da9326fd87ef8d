import type { Stand } from '../stand';
import type { Stay } from '../stay';
import type { HardRule } from './violation';

export type Misfit = 'terminal' | 'needs' | 'type' | 'size' | 'barred';

/** The first reason why the stand does not suit the stay, pins aside. */
export function misfit(stay: Stay, stand: Stand): Misfit | undefined {
  if (stay.terminal && stand.terminal && stay.terminal !== stand.terminal) return 'terminal';
  if (!stay.needs.every((tag) => stand.provides.includes(tag))) return 'needs';
  if (stand.denyTypes.includes(stay.aircraftType)) return 'type';
  const wrongSize = stay.size > stand.maxSize || stand.denySizes.includes(stay.size);
  if (wrongSize && !stand.allowTypes.includes(stay.aircraftType)) return 'size';
  return stay.barredStands?.includes(stand.name) ? 'barred' : undefined;
}

/** A pinned stay may use its pin, whatever the fit, and nothing else. */
export const fits = (stay: Stay, stand: Stand) =>
  stay.pinnedStand === undefined ? !misfit(stay, stand) : stay.pinnedStand === stand.name;

export const standsThatFit = (stay: Stay, stands: readonly Stand[]) =>
  stands.filter((stand) => fits(stay, stand));

/** What a stand with this misfit fails to do for the stay, to follow "does not". */
export function describeMisfit(reason: Misfit, stay: Stay): string {
  switch (reason) {
    case 'terminal':
      return `serve terminal ${stay.terminal}`;
    case 'needs':
      return `provide ${stay.needs.join(' and ')}`;
    case 'type':
      return `take type ${stay.aircraftType}`;
    case 'size':
      return `take size ${stay.size}`;
    case 'barred':
      return 'offer a way in and out that is wide enough';
  }
}

/** An aircraft parks only where it fits and its passengers can be handled. */
export const fit: HardRule = ({ placements }) =>
  placements.flatMap(({ stay, stand }) => {
    const reason = stay.pinnedStand === undefined && misfit(stay, stand);
    if (!reason) return [];
    const message = `${stay.id} is on stand ${stand.name}, which does not ${describeMisfit(reason, stay)}`;
    return [{ rule: 'fit', stays: [stay.id], message }];
  });
