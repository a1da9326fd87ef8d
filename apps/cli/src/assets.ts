/** Where the build puts the scripts and styles for browsers: beside the bundle that this is in. */
export const BROWSER_ASSETS = new URL('browser/', import.meta.url);
