import { defineCommand, input, Polynomial } from '@polymat/poly-core';
import { fixedModes } from '../analysis/fixed-modes.js';
import { pairings } from '../analysis/pairings.js';
import { checkFixedModes } from '../checks/fixed-modes.js';
import { checkPairings } from '../checks/pairings.js';
import { patternInput, stationsInput } from './inputs.js';

const TRIANGULAR = { G: '[1/(s-1), 1/(s-2); 0, 1/(s+1)]' };

export const fixedModesCommand = defineCommand({
  name: 'fixed-modes',
  summary: 'The poles that no local controllers can move, and why',
  inputs: {
    system: input.system('a proper plant'),
    stations: stationsInput,
    pattern: patternInput,
  },
  methods: {
    minors: 'the gcd of the minors of [Dr; Nr] that the stations form (Al-Hamadi, theorem 3.2)',
    rank: 'the rank test on each split of the stations (Anderson and Clements 1981)',
    'random-feedback': 'the poles that random gains leave in place (Wang and Davison 1973)',
  },
  example: TRIANGULAR,
  run: ({ system, ...structure }, { method, time, context }) =>
    fixedModes(system, { ...structure, method, time }, context),
  verify: ({ system, ...structure }, result, { time, context }) =>
    checkFixedModes(system, result, { ...structure, time }, context),
});

export const pairingsCommand = defineCommand({
  name: 'pairings',
  summary: 'Which input to pair with each output, by relative gains and fixed modes',
  inputs: { system: input.systemWithDelays('a proper square plant') },
  example: TRIANGULAR,
  run: ({ system }, { time, context }) => pairings(system, { time }, context),
  verify: ({ system }, result, { time, context }) => checkPairings(system, result, time, context),
  present(result, { field }) {
    const shown = (value: unknown): Polynomial<unknown> => Polynomial.constant(field, value);
    const listed = result.pairings.map((pairing) => ({
      ...pairing,
      relativeGains: pairing.relativeGains?.map(shown) ?? null,
      niederlinski: pairing.niederlinski === null ? null : shown(pairing.niederlinski),
    }));
    return { ...result, pairings: listed };
  },
});
