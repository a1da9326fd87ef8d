import { Info } from 'luxon';

const LOCALES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'];

/** In capitals, with no accents and with compatibility forms such as wide digits made plain. */
export const plainCapitals = (text: string) =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase();

/** Finds a name by its first three or more letters, in the first language where they tell. */
function numberByName(namesIn: (locale: string) => string[]) {
  const names = new Map<string, string[]>();
  return (word: string): number | undefined => {
    if (word.length < 3) return undefined;
    for (const locale of LOCALES) {
      if (!names.has(locale)) names.set(locale, namesIn(locale).map(plainCapitals));
      const found = names.get(locale)?.flatMap((name, i) => (name.startsWith(word) ? i + 1 : []));
      if (found?.length === 1) return found[0];
    }
    return undefined;
  };
}

const monthInFull = numberByName((locale) => Info.months('long', { locale }));
/** German and Dutch shorten March by leaving out its vowels. */
export const monthNamed = (word: string) => (/^MR[ZT]$/.test(word) ? 3 : monthInFull(word));

/** Monday is 1. */
export const weekdayNamed = numberByName((locale) => Info.weekdays('long', { locale }));
