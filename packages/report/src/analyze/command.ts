import {
  check,
  checkSameSystem,
  defineCommand,
  describeSystem,
  input,
  isStateSpace,
  type Check,
  type Context,
  type System,
  type Time,
} from '@polymat/poly-core';
import { checkSystemInvariants } from '@polymat/smith-mcmillan';
import { analyze, type Analysis } from './analyze.js';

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
    checkSameSystem('the realization is the plant', realization, system, context),
    // A pole of order k at infinity takes k + 1 states.
    check(
      'the realization has the least order',
      proper === (infinitePoleOrders.length === 0) &&
        realization.A.rows === degree + infinitePoleOrders.length,
    ),
  ];
}
