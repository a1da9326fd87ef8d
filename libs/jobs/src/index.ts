export * from './given-plan';
export * from './judge';
export * from './published-plan';
export * from './warnings';
