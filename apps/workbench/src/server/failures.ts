import { describeFault, InputError, ServiceError } from '@standplan/domain';

const MAX_FAULTS_SHOWN = 50;

/** What to tell the user of an error. A fault of our own is logged as well. */
export function messagesOf(error: unknown): string[] {
  if (error instanceof ServiceError) return [error.message];
  if (error instanceof InputError) {
    const more = error.faults.length - MAX_FAULTS_SHOWN;
    return [
      ...error.faults.slice(0, MAX_FAULTS_SHOWN).map(describeFault),
      ...(more > 0 ? [`… and ${more} more.`] : []),
    ];
  }
  console.error('error: Standplan itself failed. Please report this:\n', error);
  return ['Standplan itself failed. Please report this, with what it printed in its terminal.'];
}
