import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readInput, writeOutcome, type OutputFormat } from '@polymat/formats';
import { execute, lazy, readRequest, type Random } from '@polymat/poly-core';
import { EXAMPLES } from '../files/folders.js';
import { compressed } from '../files/mat-files.js';
import { registry, resultOrRefusal } from '../questions/ask.js';
import { pick } from '../questions/draw.js';
import { mutate } from './mutate.js';

/** An input of our own, and a command that reads it. */
type Sample = readonly [command: string, content: string | Uint8Array];

function examples(ending: RegExp, command: string): Sample[] {
  return readdirSync(EXAMPLES)
    .filter((name) => ending.test(name))
    .map((name) => [command, readFileSync(join(EXAMPLES, name))]);
}

/** Two answers as polymat writes them: a transfer matrix, and a model in discrete time. */
function written(format: OutputFormat): Sample[] {
  return [
    execute(registry, 'transfer', { G: '[(s - 1/3)/(s^2 + 2), 2i; 0, s]' }),
    execute(registry, 'realize', { G: '[1/(z - 0.5), z/(z^2 + 0.1)]', sampleTime: 0.2 }),
  ].map((outcome) => ['transfer', writeOutcome(outcome, format)]);
}

const OCTAVE_TEXT = Object.entries({ A: 0.1, B: 2, C: 3, Ts: 0.5 })
  .map(([name, value]) => `# name: ${name}\n# type: matrix\n# rows: 1\n# columns: 1\n ${value}\n`)
  .join('\n\n');

const ASSEMBLED_PLANT = `s = tf('s'); K = 2; T = [1 2];
P = [zpk([-1], [-2 -3], K), tf([1], [T(2) 1], 'InputDelay', 0.5)];
P(1, 2) = P(1, 1) / (1 + P(1, 1)) * exp(-0.1*s);
G = minreal([P; 2*P]);`;

const SAMPLES: Record<string, () => Sample[]> = {
  expressions: () => [
    ['rank', "[2s(s+1)^2, 1.5e-3/z; inv([1 2; 3 s])'*diag([1 2])]"],
    ['rank', '{{s², −1}, {conv([1], 2), eye(1)}}'],
    ['transfer', 'K*(1 + T1*s)/((s + 0.25)*(s^2 + 2*zeta*s + 1))'],
    ['roots', 's^3 - sqrt(2)*s + pi/4 + 2j'],
  ],
  scripts: () => [
    ...examples(/\.(m|py)$/, 'transfer'),
    ...(['matlab', 'python', 'mathematica', 'maple'] as const).flatMap(written),
    ['transfer', ASSEMBLED_PLANT],
  ],
  json: () => [
    ...written('json'),
    ...registry.commands.map(({ name, example }): Sample => [name, JSON.stringify(example)]),
  ],
  latex: () => [...examples(/\.tex$/, 'transfer'), ...written('latex')],
  tables: () => [
    ...examples(/sweep\.csv$/, 'realize-samples'),
    ...examples(/impulse\.csv$/, 'realize-markov'),
    ['rank', 'Gains;;\n1,5;"s - 1"\n0;2\n'],
    ['rank', '1\t2\t3\n4\t5\t6\n'],
  ],
  mat: () => [
    ...written('mat'),
    ...written('mat').map(([command, file]): Sample => [command, compressed(file)]),
    ['transfer', OCTAVE_TEXT],
  ],
};

/** For each parser: a mutated sample is read, down to the command's inputs, or refused. */
export const PARSER_TRIALS = Object.fromEntries(
  Object.entries(SAMPLES).map(([parser, list]) => {
    const samples = lazy(list);
    return [parser, (random: Random) => readMutated(random, pick(random, samples()))];
  }),
);

function readMutated(random: Random, [name, content]: Sample): void {
  const command = registry.command(name);
  const bytes = mutate(random, content);
  resultOrRefusal({ command: name, file: Buffer.from(bytes).toString() }, (context) => {
    const { request } = readInput(bytes, command, { pade: 1 }, context);
    return readRequest(registry, command, request, context);
  });
}
