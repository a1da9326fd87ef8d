// Both entries' types are declared once, so that those of one fit the other.
export * from './main';
export * from './testing';
