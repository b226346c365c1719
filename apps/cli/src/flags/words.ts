/** The values of a flag that must be known before the command line can be built. */
export function valuesOfFlag(words: readonly string[], flag: string): string[] {
  return words.flatMap((word, k) => {
    if (word.startsWith(`${flag}=`)) return [word.slice(flag.length + 1)];
    return word === flag ? words.slice(k + 1, k + 2) : [];
  });
}

/** Puts a space before an expression such as `-s^2 + 1`, so that it is not taken for a flag. */
export function protectExpressions(words: readonly string[]): string[] {
  const isExpression = (word: string): boolean => /^-(?!-)(?:[\d.(]|.*[ *+/^(])/.test(word);
  return words.map((word) => (isExpression(word) ? ` ${word}` : word));
}

/** `keepZeros` is `keep-zeros`. The capitals of a matrix, as in `Nr` or `A0`, stay. */
export function flagName(name: string): string {
  return name.replace(/(?<=^[a-z].*)[A-Z](?=[a-z])/g, (letter) => `-${letter.toLowerCase()}`);
}
