import { plural } from '@standplan/domain';
import type { DelaySource } from '@standplan/scenarios';

/** To follow "under". */
export function describeDelaySource(source: DelaySource): string {
  if (source.kind === 'learnt')
    return `delays learnt from ${plural(source.pastStays, 'past stay')}`;
  return source.kind === 'spread'
    ? `a spread of ${source.minutes} min`
    : 'typical delays (assumed)';
}
