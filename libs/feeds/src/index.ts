export { matchMessage, type Matched } from './match-message';
export type * from './message';
export { piecesOf, readMessages } from './read-messages';
