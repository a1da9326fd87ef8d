export * from './apron-arbitraries';
export * from './arbitraries';
export * from './brute-force';
export * from './builders';
export * from './files';
export * from './four-stands';
export * from './five-flights';
export * from './slow-checks';
