// A spreadsheet runs a CSV cell that starts like a formula, unless an apostrophe comes first.
// Text that has apostrophes there already gets one more, so that taking one off is always right.
const RISKY = /^'*[\s=+\-@＝＋－＠]/;
/** Such as the seconds of a route, which other programs read. */
const NUMBER_LIST = /^-?[\d.]+(\|-?[\d.]+(e-\d+)?)+$/;

export const guard = (text: string) =>
  RISKY.test(text) && !NUMBER_LIST.test(text) ? `'${text}` : text;

/** A guarded cell is written in quotes. Without them, the apostrophe is the user's own. */
export const GUARDED = /^'+[\s=+\-@＝＋－＠]/;

/** Trimmed like any cell, so that no name is loaded which a workbook would give back otherwise. */
export const unguard = (quoted: string) => (GUARDED.test(quoted) ? quoted.slice(1) : quoted).trim();
