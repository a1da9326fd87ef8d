export * from '@standplan/fixtures';
export * from './apron-arbitraries';
export * from './arbitraries';
export * from './brute-force';
export * from './files';
export * from './five-flights';
export * from './slow-checks';
