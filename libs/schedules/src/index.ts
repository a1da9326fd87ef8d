export { sizeOfBody, TRAFFIC_KINDS, trafficIn, trafficTag } from './columns/cell-values';
export { SCHEDULE } from './columns/choose-tables';
export {
  columnOf,
  OWN_COLUMNS,
  SCHEDULE_COLUMNS,
  SIDES,
  type ScheduleColumn,
  type ScheduleRow,
} from './columns/columns';
export { recogniseHeadings } from './columns/recognise-headings';
export { isGm } from './gm-movements';
export { AircraftTypes, ImportSettings, PAIRINGS, TIME_CHOICES } from './import-settings';
export { NOTHING_PAIRS, readSchedule, type ScheduledStay } from './read-schedule';
export { Reading, type ScheduleSettings } from './reading';
export { weekdaysIn } from './rows/period';
export { detailsOf } from './rows/row-details';
export { formatLeftOver } from './stays/left-over';
