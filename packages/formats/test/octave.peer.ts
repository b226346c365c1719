import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answerOf, transferIn } from '../src/reading.fixtures.js';
import { scratchFolder } from './peers.fixtures.js';

const folder = scratchFolder();
const octave = (script) =>
  folder
    .run('octave', '--no-gui', '--quiet', '--no-history', '--eval', `pkg load control; ${script}`)
    .trim()
    .split(/\s+/)
    .map(Number);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));

/** The entries of a model at the point 2, column after column, and then its sample time. */
const show = (model) =>
  `[n, d] = tfdata(tf(${model})); printf('%.17g ', cellfun(@(a, b) polyval(a, 2)/polyval(b, 2), n, d), get(${model}, 'tsam'));`;

const G = { G: '[(z - 1/3)/(z^2 + 1), 2; 0, -z^2/(z + 1/2)]', sampleTime: 0.25 };
const G_AT_2 = [1 / 3, 0, 2, -8 / 5, 0.25];
const MODEL = { A: '[1/3, 1; 0, -2]', B: '[0; 1]', C: '[1, 0]', D: '[1]' };

it('runs the scripts', () => {
  folder.write('discrete.m', 'transfer', G, 'matlab');
  folder.write('model.m', 'model', MODEL, 'matlab');
  folder.write('symbolic.m', 'transfer', { G: '[k/(s + i)]' }, 'matlab');
  folder.write('long.m', 'transfer', { G: '[(10^400 + 1)/(10^400 - 3)/s]' }, 'matlab');
  const script = `discrete; ${show('G')} model; ${show('sys')} long; ${show('G')} symbolic; printf('%.17g', imag(G(2, 5)));`;
  expect(octave(script)).toEqual(closeTo([...G_AT_2, 1.15, 0, 0.5, 0, -1]));
});

it('loads the MAT files', () => {
  folder.write('transfer.mat', 'transfer', G, 'mat');
  folder.write('model.mat', 'model', MODEL, 'mat');
  const script = `load transfer.mat; ${show('tf(G.num, G.den, Ts)')} load model.mat; ${show('ss(A, B, C, D, Ts)')}`;
  expect(octave(script)).toEqual(closeTo([...G_AT_2, 1.15, 0]));
});

it('saves files that read as the same system', () => {
  const formats = ['-v6', '-v7', '-text'];
  const saves = formats.map(
    (format) => `save('${format}', 'plant${format}.mat', 'plant', 'note', 't');`,
  );
  octave(
    `plant = struct('A', sparse([-0.1 1; 0 -2]), 'B', int8([0; 3]), 'C', single([0.5i 0]), 'Ts', 0.5);
     note = {'rig', true, struct('day', {1, 2})}; t = 0:0.1:1; ${saves.join(' ')}`,
  );
  for (const format of formats) {
    const file = readFileSync(folder.path(`plant${format}.mat`));
    expect(answerOf('transfer', file)).toMatchObject({ field: 'C', sampleTime: 0.5 });
    expect(transferIn(file, { overrides: { field: 'Q(i)' } })).toBe(
      '[(3/2*i)/(z^2 + 21/10*z + 1/5)]',
    );
  }
});
