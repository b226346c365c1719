import type { Random } from '@polymat/poly-core';
import { chance, pick } from '../questions/draw.js';

const SIGNS = Buffer.from('()[]{},;:=\'"\\/*^.%#&$-+ \n0129eisz');
/** Words that mean something to JavaScript or to one of the parsers, and numbers at the edges. */
const WORDS = [
  ...['__proto__', 'constructor', 'toString', 'valueOf', 'length', 'null', 'NaN', 'Inf'],
  ...['end', 'for', 'if', 'tf(', 'ss(', 'zpk(', 'inv(', 'eye(', 'zeros(', 'exp(', 'sqrt(', '...'],
  ...['\\frac', '\\left(', '\\right)', '\\\\', '\\begin{bmatrix}', '\\end{bmatrix}', '²', '−'],
  ...['[]', '-1', '0.5', '1e400', '1e-400', '99999999999', '\r\n', '\t'],
].map((word) => Buffer.from(word));

/** The bytes with a few of them replaced, inserted, removed or repeated. */
export function mutate(random: Random, source: string | Uint8Array): Uint8Array {
  const bytes = [...Buffer.from(source)];
  const place = (): number => random.integer(0, bytes.length - 1);
  for (let count = random.integer(1, 3); count > 0; count--) {
    const [at, from, length] = [place(), place(), random.integer(1, 12)];
    const byte = chance(random, 0.25) ? random.integer(0, 255) : pick(random, [...SIGNS]);
    const word = pick(random, WORDS);
    const [removed, ...added] = pick(random, [
      [1, byte],
      // The types and sizes in a MAT file are small numbers.
      [1, random.integer(0, 18)],
      [0, byte],
      [length],
      [0, ...bytes.slice(at, at + length)],
      [0, ...bytes.slice(from, from + length)],
      [0, ...word],
      [lengthOfWord(bytes, at), ...word],
    ]);
    bytes.splice(at, removed, ...added);
  }
  return Uint8Array.from(bytes);
}

function lengthOfWord(bytes: readonly number[], at: number): number {
  return /^[\w.]*/.exec(String.fromCharCode(...bytes.slice(at, at + 20)))?.[0].length ?? 0;
}
