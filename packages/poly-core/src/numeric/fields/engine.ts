import { defineEngine } from '../../algebra/engine/primitives.js';
import { floatProduct } from '../dense/product.js';
import { floatCramer, floatPolynomialDeterminant } from '../evaluation/cramer.js';
import { floatCharacteristicPolynomial } from '../orthogonal/eigenvalues.js';
import { floatSolve } from '../orthogonal/least-squares.js';
import { floatDeterminant } from '../orthogonal/lu.js';
import { floatEchelon, floatNullSpace, floatRank } from '../orthogonal/rank.js';
import { floatSplitMatrix } from '../polar-parts/split.js';
import { withoutRoundingTerms } from '../polynomial-forms/cancelled-terms.js';
import { floatKernel } from '../polynomial-forms/kernel.js';
import { floatNormalRank } from '../polynomial-forms/normal-rank.js';
import { reduceInFloats } from '../polynomial-forms/reduction.js';
import { floatNilpotentGain } from '../realizations/nilpotent-gain.js';
import { floatSplitFraction, floatSplitModel } from '../realizations/split.js';
import { divideByMass } from '../realizations/standard-form.js';
import { floatStateFraction } from '../realizations/state-fraction.js';
import { floatTransfer } from '../realizations/transfer.js';
import { referee } from '../referee/referee.js';
import { floatRoots, floatUnstableRoots } from '../roots/companion.js';
import { floatControllablePart, floatMinimalReduction } from '../staircase/kalman.js';

/** The engine of `R` and `C`: balancing, singular values, and Schur and staircase forms. */
export const ORTHOGONAL_ENGINE = /* @__PURE__ */ defineEngine<unknown>({
  roots: floatRoots,
  unstableRoots: floatUnstableRoots,
  matrixProduct: floatProduct,
  constantDeterminant: floatDeterminant,
  characteristicPolynomial: floatCharacteristicPolynomial,
  constantRank: floatRank,
  echelon: floatEchelon,
  nullSpace: floatNullSpace,
  solve: floatSolve,
  determinant: floatPolynomialDeterminant,
  cramer: floatCramer,
  normalRank: floatNormalRank,
  kernel: floatKernel,
  kernelByConvolution: floatKernel,
  reduce: reduceInFloats,
  reduceByNullSpaces: reduceInFloats,
  withoutCancelledTerms: withoutRoundingTerms,
  controllablePart: floatControllablePart,
  minimalReduction: floatMinimalReduction,
  nilpotentGain: floatNilpotentGain,
  stateFraction: floatStateFraction,
  divideByMass,
  transferOfModel: floatTransfer,
  splitModel: floatSplitModel,
  splitMatrix: floatSplitMatrix,
  splitFraction: floatSplitFraction,
  referee,
});
