import { readdirSync, readFileSync } from 'node:fs';
import { PolymatError, seededRandom } from '@polymat/poly-core';
import { expect, it } from 'vitest';
import { writeOutcome } from '../src/index.js';
import { compressed, MAT_MODEL, OCTAVE_MODEL } from '../src/mat/mat.fixtures.js';
import { outcomeOf } from '../src/reading.fixtures.js';

const RUNS = Number(process.env.POLYMAT_RUNS ?? 300);
const EXAMPLES = new URL('../../../examples/', import.meta.url);
const SIGNS = Buffer.from('()[]{},;:=\'"\\/*^.%#&$-+ \n0129eisz');

const examples = (pattern) =>
  readdirSync(EXAMPLES)
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(new URL(name, EXAMPLES)));
const written = (format) =>
  writeOutcome(outcomeOf('transfer', '[(s - 1/3)/(s^2 + 2), 2i; 0, s]'), format);

const PARSERS = {
  expressions: () => [
    "[2s(s+1)^2, 1.5e-3/z; inv([1 2; 3 s])'*diag([1 2])]",
    '{{s², −1}, {conv([1], 2), eye(1)}}',
  ],
  scripts: () => [
    ...examples(/\.(m|py)$/),
    ...['matlab', 'python', 'mathematica', 'maple'].map(written),
  ],
  json: () => [written('json')],
  latex: () => [...examples(/\.tex$/), written('latex')],
  tables: () => [...examples(/\.csv$/), 'Gains;;\n1,5;"s - 1"\n0;2\n'],
  mat: () => [MAT_MODEL, compressed(MAT_MODEL), OCTAVE_MODEL, written('mat')],
};

/** The bytes with a few of them replaced, inserted, removed or repeated. */
function mutated(source, random) {
  const bytes = [...Buffer.from(source)];
  for (let count = random.integer(1, 3); count > 0; count--) {
    const at = random.integer(0, bytes.length - 1);
    const byte =
      random.integer(0, 3) === 0
        ? random.integer(0, 255)
        : SIGNS[random.integer(0, SIGNS.length - 1)];
    const length = random.integer(1, 12);
    const [removed, ...added] = [
      [1, byte],
      [1, random.integer(0, 18)],
      [0, byte],
      [length],
      [0, ...bytes.slice(at, at + length)],
    ][random.integer(0, 4)];
    bytes.splice(at, removed, ...added);
  }
  return Uint8Array.from(bytes);
}

it.each(Object.keys(PARSERS))(
  'a mutated input of %s gives a result or a refusal',
  (parser) => {
    const sources = PARSERS[parser]();
    const commands = parser === 'tables' ? ['matrix', 'impulse', 'samples'] : ['model', 'matrix'];
    const random = seededRandom({ seed: Number(process.env.POLYMAT_SEED ?? 1) });
    const faults = [];
    for (let run = 0; run < RUNS; run++) {
      const bytes = mutated(sources[run % sources.length], random);
      try {
        outcomeOf(
          commands[random.integer(0, commands.length - 1)],
          bytes,
          { pade: 1 },
          { deadline: Date.now() + 2000 },
        );
      } catch (error) {
        const isRefusal = error instanceof PolymatError && error.code !== 'internal';
        if (!isRefusal) faults.push(`${error.stack}\n${Buffer.from(bytes)}`);
      }
    }
    expect(faults.slice(0, 3)).toEqual([]);
  },
  0,
);
