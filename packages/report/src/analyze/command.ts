import { checkFixedModes } from '@polymat/decentralized';
import {
  check,
  checkSameSystem,
  completeModel,
  defineCommand,
  describeSystem,
  input,
  isStateSpace,
  type Check,
  type Context,
  type Model,
  type System,
  type Time,
} from '@polymat/poly-core';
import { checkSystemInvariants } from '@polymat/smith-mcmillan';
import { analyze, type Analysis } from './analyze.js';
import { checkDecouplingRow } from './decoupling.js';
import { checkGainRows } from './gains.js';

export const analyzeCommand = defineCommand({
  name: 'analyze',
  summary: 'The true order, poles, zeros, structure and a minimal model of a plant',
  inputs: { system: input.system('the plant') },
  example: { G: '[1/(s+1), 2/(s+3); 1/(s+1), 1/(s+1)]' },
  run: ({ system }, { time, context }) => analyze(system, { time }, context),
  verify: ({ system }, result, { time, context }) => checkAnalysis(system, result, time, context),
});

function checkAnalysis<T>(
  system: System<T>,
  analysis: Analysis<T>,
  time: Time,
  context: Context,
): Check[] {
  const { inputs, outputs } = describeSystem(system);
  const { realization, proper, degree, infinitePoleOrders } = analysis;
  const invariants = {
    ...analysis,
    poles: analysis.poles ?? undefined,
    zeros: analysis.zeros ?? undefined,
    stable: analysis.stable ?? undefined,
    minimumPhase: analysis.minimumPhase ?? undefined,
    numerators: analysis.numerators ?? undefined,
    denominators: analysis.denominators ?? undefined,
  };
  return [
    check(
      'the sizes are those of the plant',
      analysis.inputs === inputs &&
        analysis.outputs === outputs &&
        analysis.states === (isStateSpace(system) ? system.A.rows : undefined),
    ),
    ...checkSystemInvariants(system, invariants, { time }, context),
    checkRealization(realization, system, context),
    // A pole of order k at infinity takes k + 1 states.
    check(
      'the realization has the least order',
      proper === (infinitePoleOrders.length === 0) &&
        realization.A.rows === degree + infinitePoleOrders.length,
    ),
    ...checkGainRows(system, analysis, time, context),
    ...checkDecouplingRow(system, analysis, context),
    ...(analysis.fixedModes
      ? checkFixedModes(system, analysis.fixedModes, { time, known: analysis }, context)
      : []),
  ];
}

/** A minimal model comes back as it is, and then no response needs computing. */
function checkRealization<T>(realization: Model<T>, system: System<T>, context: Context): Check {
  const name = 'the realization is the plant';
  const given = isStateSpace(system) && !system.E && !realization.E && completeModel(system);
  const isUnchanged =
    given && (['A', 'B', 'C', 'D'] as const).every((M) => realization[M].equals(given[M]));
  return isUnchanged
    ? check(name, isUnchanged)
    : checkSameSystem(name, realization, system, context);
}
