import type { ReadOptions } from '@polymat/formats';
import { PolymatError } from '@polymat/poly-core';
import type { DetailOptions } from '@polymat/report';
import type { Job } from '../protocol/job.js';
import type { FieldDescription } from '../protocol/protocol.js';

const MOST_DIGITS = 100;

function option(name: string, summary: string, choices?: string[]): FieldDescription {
  const listed = choices?.map((value) => ({ value }));
  return { name, summary, part: 'options', blank: 'default', choices: listed };
}

/** Named as the flags of the command line are, since messages cite those. */
export const OPTION_FIELDS: readonly FieldDescription[] = [
  option('system', 'which of the systems in a script or MAT file to read'),
  option('pade', 'the order of the Padé fraction that replaces each delay'),
  option('frequency-unit', 'of a table whose header lacks it', ['Hz', 'rad/s']),
  option('magnitude-unit', 'of a table whose header lacks it', ['dB', 'linear']),
  option('phase-unit', 'of a table whose header lacks it', ['deg', 'rad']),
  option('digits', 'of rounded numbers; 6 by default'),
  option('exact', 'show every number and matrix whole', ['true', 'false']),
  option('full', 'show matrices that are too large for the screen', ['true', 'false']),
];

export function readOptionsOf({ fileName, values, options = {} }: Job): ReadOptions {
  return {
    fileName,
    overrides: values,
    system: options.system,
    pade: options.pade,
    frequencyUnit: options['frequency-unit'],
    magnitudeUnit: options['magnitude-unit'],
    phaseUnit: options['phase-unit'],
  };
}

export function detailOptionsOf({ options = {} }: Job): DetailOptions {
  return {
    digits: options.digits === undefined ? undefined : readDigits(options.digits),
    exact: options.exact === 'true',
    full: options.full === 'true',
  };
}

function readDigits(text: string): number {
  const digits = Number(text);
  if (Number.isInteger(digits) && digits >= 1 && digits <= MOST_DIGITS) return digits;
  throw new PolymatError('bad-input', `digits: An integer from 1 to ${MOST_DIGITS} is needed.`);
}
