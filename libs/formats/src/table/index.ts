export { formatCsv, type Cell } from './write-table';
