export const TERM_NAMES = [
  'unassigned',
  'remote',
  'gap',
  'size',
  'airline',
  'peakConflicts',
  'groupPeakConflicts',
  'apronConflicts',
  'taxiConflicts',
] as const;
export type TermName = (typeof TERM_NAMES)[number];

export type Weights = Readonly<Record<TermName, number>>;
/** The value of each term, unweighted. */
export type Terms = Readonly<Record<TermName, number>>;

/** Beyond this the solvers' tolerances would swallow the lighter terms. */
export const MAX_WEIGHT = 1e6;

export const PRESET_NAMES = ['balanced', 'neuman'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

const COMMON = { unassigned: 60, remote: 30, gap: 1, size: 1, airline: 1, groupPeakConflicts: 0 };

export const PRESETS: Readonly<Record<PresetName, Weights>> = {
  balanced: { ...COMMON, peakConflicts: 0, apronConflicts: 0.5, taxiConflicts: 0.5 },
  neuman: { ...COMMON, peakConflicts: 1, apronConflicts: 0, taxiConflicts: 1 / 60 },
};

/** A number for every term. */
export const perTerm = (valueOf: (name: TermName) => number): Terms =>
  Object.fromEntries(TERM_NAMES.map((name) => [name, valueOf(name)])) as Terms;
