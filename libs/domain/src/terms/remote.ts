import type { PlacementPrice } from './term';

/** Passengers reach a remote stand by bus. */
export const remote: PlacementPrice = () => (_stay, stand) => (stand.kind === 'remote' ? 1 : 0);
