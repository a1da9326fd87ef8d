export type { LayoutSettings } from './layout-settings';
