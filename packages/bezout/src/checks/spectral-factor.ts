import {
  check,
  checkProduct,
  isColumnReduced,
  ROOT_ACCURACY,
  toFloats,
  towardsRight,
  unstablePoints,
  type Check,
  type RationalMatrix,
  type Settings,
} from '@polymat/poly-core';
import { floatsOf } from '../precision/rounding.js';
import { adjoint } from '../spectral/newton.js';
import {
  withoutNegativePowers,
  type SpectralFactorOptions,
  type SpectralFactorResult,
} from '../spectral/spectral-factor.js';
import { rootsOfReduced } from '../spectral/stable-factor.js';

interface Spectrum extends SpectralFactorOptions {
  readonly A: RationalMatrix<unknown>;
}

export function checkSpectralFactor(
  { A, side }: Spectrum,
  result: SpectralFactorResult<unknown>,
  { time, context }: Omit<Settings, 'method'>,
): Check[] {
  const field = floatsOf(A.field);
  const { N, degree } = withoutNegativePowers(A, time);
  const [F, product] = [result.F, toFloats(N, field)].map(towardsRight(side ?? 'right'));
  const anchor = F.coefficient(degree);
  const isNormalized = anchor.toArray().every((row, i) => {
    const { re, im } = field.toComplex(row[i]);
    return re > 0 && im === 0 && row.slice(0, i).every((a) => field.isZero(a));
  });
  return [
    checkProduct(
      side === 'left' ? 'F*F~ = A' : 'F~*F = A',
      [adjoint(F, time, degree), F],
      product,
      context,
    ),
    check('F is normalized', isNormalized),
    // Without a reduced F, rounding would give det F large roots that mean nothing.
    ...(isColumnReduced(F, { tolerance: ROOT_ACCURACY, referee: false })
      ? [
          check(
            'det F is stable',
            unstablePoints(rootsOfReduced(F, context), time, { tolerance: 0 }).length === 0,
          ),
        ]
      : []),
  ];
}
