import { seededRandom } from '@polymat/poly-core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { requireReply } from '../src/agreement/compare.js';
import { PARSER_TRIALS } from '../src/fuzzing/parsers.js';
import { TRIALS } from '../src/trials.js';

const runs = fc.readConfigureGlobal().numRuns;
const cheapTrials = ['requests', ...Object.keys(PARSER_TRIALS)];

it.each(Object.keys(TRIALS))('finds no fault in the trial %s', (name) => {
  const seeds = fc.noShrink(fc.noBias(fc.nat()));
  fc.assert(
    fc.property(seeds, (seed) => TRIALS[name](seededRandom({ seed }))),
    { numRuns: cheapTrials.includes(name) ? 10 * runs : runs },
  );
});

it.each([
  [undefined, { det: 's^2 + 1' }],
  ['GF(7)', { det: 's^2 + 1' }],
  ['R', { det: 's^2 - 1.001' }],
  ['R', { det: '1e-9*s^3 + s^2 - 1' }],
  ['R', 'singular'],
])('takes a difference for a fault, in %s with %j', (field, claim) => {
  const question = { command: 'det', A: '[s, 1; 1, s]', field };
  requireReply(question, { det: 's^2 - 1' });
  expect(() => requireReply(question, claim)).toThrow(', not ');
});
