import {
  describeInexact,
  type Gap,
  describeField,
  type Check,
  type Outcome,
} from '@polymat/poly-core';
import type { Analysis } from '../analyze/analyze.js';
import { describeAnalysis } from './analysis.js';
import { entriesOf } from './contents.js';
import { tellOfDecoupling } from './decoupling.js';
import type { Document } from './document.js';
import { describeFrequencyResponse, isFrequencyResponse } from './frequency-response.js';
import { tellOfLoop } from './loop.js';
import { describePairings, isPairings } from './pairings.js';
import { printBriefly } from './printing.js';
import {
  describeReducedController,
  describeReducedModel,
  isReducedController,
  isReducedModel,
} from './reduction.js';
import { describeSimulation, isSimulation } from './simulation.js';
import { verdictsOf } from './verdicts.js';

const SAMPLING = /,? (at (a )?random points?|modulo a fresh prime).*$/;

/** What any outcome says to a person: its verdicts first, then its values, then its checks. */
export function describeOutcome(outcome: Outcome): Document {
  return {
    heading: headingOf(outcome),
    ...describeResult(outcome),
    closing: [...closestDecision(outcome.gaps ?? []), closingOf(outcome.checks)].join(' '),
  };
}

function describeResult(outcome: Outcome): Pick<Document, 'verdicts' | 'entries'> {
  if (isSimulation(outcome.result)) return describeSimulation(outcome.result, outcome.settings);
  if (isReducedModel(outcome.result)) return describeReducedModel(outcome.result, outcome.settings);
  if (isReducedController(outcome.result))
    return describeReducedController(outcome.result, outcome.settings);
  if (outcome.command.name === 'analyze') {
    return describeAnalysis(outcome.result as unknown as Analysis<unknown>, outcome.settings);
  }
  if (isFrequencyResponse(outcome.result))
    return describeFrequencyResponse(outcome.result, outcome.settings);
  if (isPairings(outcome.result)) return describePairings(outcome.result, outcome.settings);
  const loop = tellOfLoop(outcome);
  const { verdicts, result } = tellOfDecoupling({ ...outcome, result: loop.result });
  const values = Object.entries(result).filter(([, value]) => typeof value !== 'boolean');
  return {
    verdicts: [...loop.verdicts, ...verdictsOf({ ...outcome, result }), ...verdicts],
    entries: entriesOf(Object.fromEntries(values), outcome.settings),
  };
}

function headingOf({ command, settings, inexact }: Outcome): string {
  const { field, time, sampleTime } = settings;
  const arithmetic = `${field.exact ? 'exact' : 'floating point'} in ${describeField(field)}`;
  const clock = sampleTime === undefined ? `${time} time` : `sample time ${sampleTime} s`;
  const takesSystem = Object.values(command.inputs).some(({ kind }) => kind === 'system');
  const setting = takesSystem || time === 'discrete' ? `${arithmetic}, ${clock}` : arithmetic;
  return `${command.name}: ${setting}${inexact ? `; ${describeInexact(inexact)}` : ''}`;
}

/** Checks that were made in one way are listed together, so that the way is named once. */
function closingOf(checks: readonly Check[]): string {
  if (checks.length === 0) return 'Not checked.';
  const names = checks.map(({ name }) => name);
  const outright = names.filter((name) => !SAMPLING.test(name));
  const sampled = names
    .filter((name) => SAMPLING.test(name))
    .map((name) => name.replace(SAMPLING, ''));
  const sentences = [
    ...(outright.length > 0 ? [`Checks that held: ${outright.join('; ')}.`] : []),
    ...(sampled.length > 0 ? [`Checks that held on random samples: ${sampled.join('; ')}.`] : []),
  ];
  return sentences.join(' ');
}

/** The decision that the smallest change of the tolerance would turn. The JSON has them all. */
function closestDecision(gaps: readonly Gap[]): string[] {
  const width = ({ kept = 1, dropped = 0 }: Gap): number =>
    kept / Math.max(dropped, Number.EPSILON);
  const [closest] = gaps.toSorted((a, b) => width(a) - width(b));
  if (!closest) return [];
  const sides = (['kept', 'dropped'] as const).flatMap((side) =>
    closest[side] === undefined ? [] : [`${side} ${printBriefly(closest[side])}`],
  );
  return [`The closest decision, on ${closest.subject}, ${sides.join(' and ')} of the norm.`];
}
