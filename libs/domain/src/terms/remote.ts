import { forPassengers } from './term';

/** Passengers reach a remote stand by bus. */
export const remote = forPassengers(() => (_stay, stand) => (stand.kind === 'remote' ? 1 : 0));
