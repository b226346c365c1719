import { exactField } from '../../algebra/matrices/exact-data.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { range, tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { addBlocks, appendBlocks, blocksSideBySide, stackBlocks } from '../blocks/arithmetic.js';
import { gainBlock, selectOfBlock, starOfBlocks } from '../blocks/block.js';
import { rememberingModes } from '../blocks/hidden-modes.js';
import { cancelDelays } from '../blocks/symbolic-delays.js';
import { isWellPosed, selectSignals } from '../interconnection/rational.js';
import type { Joint } from '../interconnection/star-product.js';
import { misfit, type Operation } from './matching.js';
import { describeSize, unnamed, type Operand } from './operand.js';
import { sharedNames } from './signals.js';

// The operands of these have been matched.

export function appendOperands(G: Operand, H: Operand, context: Context): Operand {
  return {
    ...G,
    block: appendBlocks(G.block, H.block, context),
    inputNames: [...G.inputNames, ...H.inputNames],
    outputNames: [...G.outputNames, ...H.outputNames],
  };
}

/** G + H. A system with one input and one output is added to each entry of the other. */
export function addOperands(
  operation: Operation,
  operands: readonly Operand[],
  context: Context,
): Operand {
  const [G, H] = operands.map((operand, k) => inEachEntry(operand, operands[1 - k]));
  if (describeSize(G) !== describeSize(H))
    throw misfit(operation, operands, 'Their sizes must be equal.');
  return {
    ...G,
    block: addBlocks(G.block, H.block, context),
    inputNames: sharedNames(G.inputNames, H.inputNames),
    outputNames: sharedNames(G.outputNames, H.outputNames),
  };
}

/** G·H. A system with one input and one output scales the other. */
export function multiplyOperands(
  operation: Operation,
  operands: readonly Operand[],
  context: Context,
): Operand {
  const G = onDiagonal(operands[0], operands[1].outputNames.length, context);
  const H = onDiagonal(operands[1], G.inputNames.length, context);
  if (G.inputNames.length !== H.outputNames.length) {
    throw misfit(
      operation,
      operands,
      'The first must have as many inputs as the second has outputs.',
    );
  }
  return starOfOperands(
    G,
    H,
    { controls: G.inputNames.length, measurements: 0 },
    context,
  ) as Operand;
}

/** [G, H] */
export function operandsSideBySide(
  operation: Operation,
  [G, H]: readonly Operand[],
  context: Context,
): Operand {
  if (G.outputNames.length !== H.outputNames.length)
    throw misfit(operation, [G, H], 'They must have as many outputs.');
  return {
    ...G,
    block: blocksSideBySide(G.block, H.block, context),
    inputNames: [...G.inputNames, ...H.inputNames],
    outputNames: sharedNames(G.outputNames, H.outputNames),
  };
}

/** [G; H] */
export function stackOperands(
  operation: Operation,
  [G, H]: readonly Operand[],
  context: Context,
): Operand {
  if (G.inputNames.length !== H.inputNames.length)
    throw misfit(operation, [G, H], 'They must have as many inputs.');
  return {
    ...G,
    block: stackBlocks(G.block, H.block, context),
    inputNames: sharedNames(G.inputNames, H.inputNames),
    outputNames: [...G.outputNames, ...H.outputNames],
  };
}

/** The star product, which remembers the modes that it hides; `null` if it is not well posed. */
export function starOfOperands(
  P: Operand,
  K: Operand,
  joint: Joint,
  context: Context,
): Operand | null {
  const { controls, measurements } = joint;
  const [outputs, inputs] = [P.outputNames.length, P.inputNames.length];
  const P22 = selectSignals(
    P.block.inner,
    range(outputs - measurements, outputs),
    range(inputs - controls, inputs),
  );
  const K11 = selectSignals(K.block.inner, range(controls), range(measurements));
  if (controls * measurements > 0 && !isWellPosed(P22, K11, context)) return null;
  const product = starOfBlocks(P.block, K.block, joint, context);
  if (!product) return null;
  return {
    ...P,
    block: cancelDelays(rememberingModes(product, P.block, K.block, joint), context),
    inputNames: [...P.inputNames.slice(0, inputs - controls), ...K.inputNames.slice(measurements)],
    outputNames: [
      ...P.outputNames.slice(0, outputs - measurements),
      ...K.outputNames.slice(controls),
    ],
  };
}

/** g·I of this size, for a g with one input and one output. Any other system stays as it is. */
export function onDiagonal(g: Operand, size: number, context: Context): Operand {
  if (!isScalar(g) || size === 1) return g;
  const none = gainBlock(Matrix.zeros(exactField(g.field), 0, 0));
  const block = range(size).reduce((copies) => appendBlocks(copies, g.block, context), none);
  return { ...g, block, inputNames: unnamed(size), outputNames: unnamed(size) };
}

function inEachEntry(g: Operand, other: Operand): Operand {
  if (!isScalar(g) || isScalar(other)) return g;
  const [outputs, inputs] = [other.outputNames.length, other.inputNames.length];
  const first = (count: number): number[] => tabulate(count, () => 0);
  const block = selectOfBlock(g.block, first(outputs), first(inputs));
  return { ...g, block, inputNames: unnamed(inputs), outputNames: unnamed(outputs) };
}

function isScalar({ inputNames, outputNames }: Operand): boolean {
  return inputNames.length === 1 && outputNames.length === 1;
}
