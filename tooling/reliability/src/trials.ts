import type { Random } from '@polymat/poly-core';
import { matrixAgreement } from './agreement/matrices.js';
import { ordinaryAgreement } from './agreement/ordinary.js';
import {
  chainedAnswers,
  fixedModeAgreement,
  knownStructure,
  LARGE_PRIME_FIELDS,
  systemAgreement,
  unitAgreement,
} from './agreement/systems.js';
import { PARSER_TRIALS } from './fuzzing/parsers.js';
import { oddRequest } from './fuzzing/requests.js';

/** Draws one case, and throws if polymat fails on it. */
export type Trial = (random: Random) => void;

const EXACT_FIELDS = [undefined, undefined, 'Q(i)', ...LARGE_PRIME_FIELDS];

export const TRIALS: Readonly<Record<string, Trial>> = {
  structure: knownStructure,
  systems: systemAgreement(EXACT_FIELDS),
  matrices: matrixAgreement(EXACT_FIELDS),
  'float-systems': systemAgreement(['R']),
  'float-matrices': matrixAgreement(['R']),
  ordinary: ordinaryAgreement,
  units: unitAgreement,
  'fixed-modes': fixedModeAgreement,
  chains: chainedAnswers,
  requests: oddRequest,
  ...PARSER_TRIALS,
};
