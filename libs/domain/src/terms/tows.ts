import type { StandTerm } from './term';

/** Each tow takes a tug and a crew. */
export const tows: StandTerm = (view) => view.tows.length;
