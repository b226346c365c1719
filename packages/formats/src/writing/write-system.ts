import {
  requireKnownOptions,
  isStateSpace,
  system,
  takeSystem,
  type Outcome,
  type SystemLike,
} from '@polymat/poly-core';
import { variableOf } from './printed-system.js';
import { writeOutcome, type OutputFormat, type WriteOptions } from './write-outcome.js';

/**
 * A system as a file, in its own form and time, which `readSystem` reads back. Only `json` holds
 * delays; the other formats refuse them with `bad-input`. LaTeX holds no signal names.
 */
export function writeSystem<T>(
  given: SystemLike<T>,
  format: OutputFormat,
  options: WriteOptions = {},
): string | Uint8Array {
  requireKnownOptions('writeSystem', options, ['digits', 'onWarning']);
  const value = system<T>(given);
  if (format === 'json') return `${JSON.stringify(value)}\n`;

  const { system: form, field, time, sampleTime, inputNames, outputNames } = takeSystem(value);
  const names = Object.entries({ inputNames, outputNames }).filter(
    ([, list]) => format !== 'latex' && list?.some(Boolean),
  );
  const outcome: Outcome = {
    command: {
      name: 'system',
      summary: 'A system',
      inputs: {},
      example: {},
      run: () => form,
      verify: () => [],
    },
    settings: { field, variable: variableOf(time), time, sampleTime, method: 'auto', context: {} },
    input: {},
    result: { ...form, ...Object.fromEntries(names) },
    checks: [],
    // A model is written with all its states. Any other form loses the modes that it hides.
    warnings: isStateSpace(form) ? [] : value.warnings,
    seconds: { compute: 0, verify: 0 },
  };
  return writeOutcome(outcome, format, options);
}
