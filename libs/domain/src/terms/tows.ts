import { towsOf } from '../tows/tow';
import type { StandTerm } from './term';

/** Each tow takes a tug and a crew. */
export const tows: StandTerm = (view) => towsOf(view).length;
