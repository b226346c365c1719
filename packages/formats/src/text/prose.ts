import { isGreekName } from '@polymat/poly-core';

/** Whether a name is a word, rather than a symbol such as `k`, `Kp`, `T1` or `tau`. */
export function isWord(name: string): boolean {
  return /^\p{L}{3,}$/u.test(name) && !isGreekName(name) && !/^(?:nan|inf)$/i.test(name);
}

/** Whether a line that assigns nothing is a title or a command: a word stands where no value can. */
export function isProse(line: string): boolean {
  const text = line.trim();
  if (text.endsWith(':') || !/[\p{L}\d([{]/u.test(text)) return true;
  if (/^[[{]/.test(text)) return false;
  for (const { 0: name, index } of text.matchAll(/[\p{L}\d_]+/gu)) {
    if (!isWord(name)) continue;
    const [before, after] = [text.slice(0, index).slice(-2), text.slice(index + name.length)];
    if (/^\s[\p{L}\d]|^:|^['’]s/u.test(after) || /^\p{L}\s$/u.test(before)) return true;
  }
  return false;
}
