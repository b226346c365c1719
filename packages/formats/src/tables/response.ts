import { PolymatError, type Command } from '@polymat/poly-core';
import type { Reading, ReadOptions } from '../workspace/read-options.js';
import { readFrequencyResponse } from './frequency-response.js';
import type { Response } from './headers.js';
import { readImpulseResponse } from './impulse-response.js';

/** The request for a measured response. Its noise hides the order, so that is estimated. */
export function readResponse(response: Response, command: Command, options: ReadOptions): Reading {
  const isImpulse = response.kind === 'impulse';
  if (!Object.hasOwn(command.inputs, isImpulse ? 'markov' : 'points')) {
    const [what, reader] = isImpulse
      ? ['an impulse', 'realize-markov']
      : ['a frequency', 'realize-samples'];
    throw new PolymatError(
      'bad-input',
      `This table is ${what} response, which ${command.name} does not take. Make a model of it with ${reader}.`,
    );
  }
  const request = isImpulse
    ? readImpulseResponse(response)
    : readFrequencyResponse(response, options);
  return { request: { ...request, estimateOrder: true }, warnings: [] };
}
