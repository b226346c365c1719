import { deflateSync } from 'node:zlib';
import { writeLevel5 } from './write-level5.js';

const VALUES = Object.entries({ a: 0.1, b: 2, c: 3, Ts: 0.5 });

export const MAT_MODEL = writeLevel5(
  VALUES.map(([name, value]) => [
    name,
    { kind: 'numbers', rows: 1, columns: 1, pages: 1, unpack: () => ({ re: [value] }) },
  ]),
);

export const OCTAVE_MODEL = VALUES.map(
  ([name, value]) =>
    `# name: ${name}\n# type: matrix\n# rows: 1\n# columns: 1\n ${value.toPrecision(17)}\n`,
).join('\n\n');

/** The same file as `-v7` saves it, with each variable deflated. */
export function compressed(file) {
  const bytes = Buffer.from(file);
  const parts = [bytes.subarray(0, 128)];
  for (let start = 128, end; start < bytes.length; start = end) {
    end = start + 8 + bytes.readUInt32LE(start + 4);
    const data = deflateSync(bytes.subarray(start, end));
    parts.push(Buffer.from(Uint32Array.of(15, data.length).buffer), data);
  }
  return Buffer.concat(parts);
}
