export const hasWildcard = (pattern: string) => /[*?]/.test(pattern);

/** Whether a text is as the pattern says, in any letter case: `*` is any run of characters, and `?` any one. */
export function matchesPattern(pattern: string, text: string): boolean {
  const [wanted, given] = [pattern.toUpperCase(), text.toUpperCase()];
  // Going back only to the last star keeps this quadratic at worst, where a RegExp is exponential.
  let [at, star, resume] = [0, -1, 0];
  for (let index = 0; index < given.length;) {
    if (wanted[at] === '*') [star, resume] = [at++, index];
    else if (wanted[at] === '?' || wanted[at] === given[index]) [at, index] = [at + 1, index + 1];
    else if (star >= 0) [at, index] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(wanted.slice(at));
}
