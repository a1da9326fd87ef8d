export { draftSchedule, type ImportOptions, type ScheduleDraft } from '../draft/draft-schedule';
export { formatStands } from '../draft/format-tables';
export { FaultLog } from '../fault-log';
export { parseTime, type Unreadable } from '../text/parse-time';
export { formatCsv, formatXlsx, type Cell, type Sheet, type WallClockCell } from './write-table';
