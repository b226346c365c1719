import { checkJudgedStateFeedback, judgeStateFeedback, unlessRefused } from '@polymat/loops';
import {
  exactValues,
  hasCapability,
  roots,
  valuesOfRoots,
  type Check,
  type Context,
  type Matrix,
  type Polynomial,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import type { HiddenModes } from './hidden-modes.js';

/** What a design by state feedback says of the digits that an export holds. */
export interface RoundedLoop {
  /** The proved verdict on A − B·F with F rounded to doubles. Only a real field has one. */
  readonly loop?: { readonly stable: boolean };
}

interface StateFeedback<T> extends HiddenModes<T>, RoundedLoop {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly F: Matrix<T>;
}

const ADVICE = 'Ask for distinct poles, nearer to those of the plant.';
const NOT_JUDGED: Warning = {
  code: 'not-judged',
  message: `Doubles cannot hold this loop, so F may not stabilize it once it is rounded. ${ADVICE}`,
};

/**
 * The design with the verdict on its rounding. `visible` has the poles that were asked for. Rounding
 * is blamed, by `unstable-loop` and `poles-off`, only if the design itself is stable.
 */
export function withRoundedLoop<T, Design extends StateFeedback<T>>(
  design: Design,
  visible: Polynomial<T>,
  time: Time,
  context: Context,
): Design {
  const { F, internallyStable, hiddenModes = [] } = design;
  if (!hasCapability(F.field, 'real')) return design;
  const judged = unlessRefused(['bad-input', 'no-convergence'], () => {
    const asked = internallyStable
      ? [...roots(exactValues(visible), { time }, context).roots, ...hiddenModes]
      : [];
    const options = { time, poles: valuesOfRoots(asked), advice: ADVICE };
    return judgeStateFeedback(design, F, options, context);
  });
  const raised = (judged?.warnings ?? [NOT_JUDGED]).filter(
    ({ code }) => internallyStable || code !== 'unstable-loop',
  );
  const loop = judged && { loop: { stable: judged.stable } };
  return { ...loop, ...design, warnings: [...raised, ...design.warnings] };
}

export function checkRoundedLoop<T>(
  { A, B, F, loop }: StateFeedback<T>,
  time: Time,
  context: Context,
): Check[] {
  return loop ? [checkJudgedStateFeedback({ A, B }, { F, ...loop }, { time }, context)] : [];
}
