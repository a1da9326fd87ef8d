export { draftSchedule, type ImportOptions, type ScheduleDraft } from '../draft/draft-schedule';
export { formatStands } from '../draft/format-tables';
export { FaultLog } from '../fault-log';
export { parseDay, parseTime, type Unreadable } from '../text/parse-time';
export { formatCsv, formatXlsx, type Cell, type Sheet, type WallClockCell } from './write-table';
export { PAIRINGS, TIME_CHOICES } from '../schedule/import-settings';
export { DATE_ORDERS } from '../text/read-stamp';
