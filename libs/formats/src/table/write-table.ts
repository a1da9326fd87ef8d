import { stringify } from 'csv-stringify/sync';

export type Cell = string | number | undefined;

/** The first row is the header. */
export const formatCsv = (rows: readonly (readonly Cell[])[]): string => stringify([...rows]);
