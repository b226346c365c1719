import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fixedModes, pairings } from '@polymat/decentralized';
import { readSystem } from '@polymat/formats';
import { decouplability, decouple, interactor } from '@polymat/interactor';
import { PolymatError } from '@polymat/poly-core';
import { minimality } from '@polymat/realization';
import { analyze } from '@polymat/report';
import { mcmillanDegree, polesZeros } from '@polymat/smith-mcmillan';
import { describe, expect, it } from 'vitest';
import { polymat } from './polymat.fixtures.js';

const EXAMPLES = fileURLToPath(new URL('../../../examples', import.meta.url));
const PADE = 2;

/** The tables are measurements, and no plants. */
const PLANTS = readdirSync(EXAMPLES, { withFileTypes: true })
  .filter((entry) => entry.isFile() && !entry.name.endsWith('.csv'))
  .map(({ name }) => name);

const FUNCTIONS = {
  analyze,
  'poles-zeros': polesZeros,
  'mcmillan-degree': mcmillanDegree,
  minimality,
  'fixed-modes': fixedModes,
  pairings,
  interactor,
  decouplability,
  decouple,
};

/** Bare values of the field, which the library gives as they are, and an answer as text. */
const FIELD_VALUES = ['relativeGains', 'niederlinski'];

/** The flags, counts, roots and words of a result. Its matrices and polynomials are left out. */
function verdictsOf(value, name = '') {
  if (FIELD_VALUES.includes(name)) return value === null ? null : 'a value';
  if (typeof value === 'string') return name === 'verdict' ? value : undefined;
  if (typeof value === 'number') return Number(value.toPrecision(9)) + 0;
  if (typeof value !== 'object' || value === null) return value;
  if (name === 'exact' || 'field' in value) return undefined;
  const parts = Object.entries(value)
    .map(([key, part]) => [key, verdictsOf(part, key)])
    .filter(([, part]) => part !== undefined);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}

const codesOf = (warnings) => warnings.map(({ code }) => code).sort();

function askLibrary(command, file, field) {
  const heard = [];
  try {
    const plant = readSystem(readFileSync(join(EXAMPLES, file)), {
      fileName: file,
      field,
      pade: PADE,
      onWarning: (warning) => heard.push(warning),
    });
    const { warnings = [], ...result } = FUNCTIONS[command](plant);
    return {
      time: plant.time ?? 'continuous',
      verdicts: verdictsOf(result),
      warnings: codesOf([...heard, ...warnings]),
    };
  } catch (error) {
    if (error instanceof PolymatError) return { refusal: error.code };
    throw error;
  }
}

function askCommand(command, file, field) {
  const flags = ['--json', '--pade', `${PADE}`, '--field', field];
  const answer = JSON.parse(polymat([command, join(EXAMPLES, file), ...flags]).stdout);
  if (answer.error) return { refusal: answer.error.code };
  const { time, result, warnings } = answer;
  return { time, verdicts: verdictsOf(result), warnings: codesOf(warnings) };
}

describe('the library and the command give the same verdicts on every plant in examples/', () => {
  describe.each(['Q', 'R'])('in %s', (field) => {
    it.each(PLANTS)('%s', (file) => {
      for (const command of Object.keys(FUNCTIONS))
        expect(askLibrary(command, file, field), command).toEqual(askCommand(command, file, field));
    });
  });

  it.each(PLANTS)('%s is analyzed, so the two do not just agree to refuse it', (file) => {
    expect(askLibrary('analyze', file, 'Q').verdicts.degree).toBeGreaterThan(0);
  });

  it('the zero of the sampled cart at −1 counts as unstable', () => {
    expect(askLibrary('analyze', 'sampled-cart.m', 'Q')).toMatchObject({
      time: 'discrete',
      verdicts: { stable: false, minimumPhase: false },
    });
  });
});
