import {
  characteristicPolynomial,
  determinant,
  dualModel,
  lazy,
  type Check,
  type Model,
  type Polynomial,
} from '@polymat/poly-core';
import { pencilsOf } from '../zeros/pencils.js';
import { mapRows, type Rows } from '../zeros/result.js';
import type { Image, ImageChecker } from './image.js';
import { isMinorsGcd, isPencilGcd } from './minors.js';

/** Holds the invariant and decoupling zeros against the minors of their pencils. */
export function checkHiddenModes<T>(
  polynomials: Rows<Polynomial<T>>,
  rank: number,
  inImage: ImageChecker<T>,
): Check {
  return inImage('the hidden modes fit the pencils', (image) => {
    const model = image.model();
    return (
      model !== undefined &&
      matchesPencils(model, mapRows(polynomials, image.polynomial), rank, image)
    );
  });
}

function matchesPencils<T>(
  model: Model<unknown>,
  { poles, zeros, invariant, input, output, inputOutput }: Rows<Polynomial<unknown>>,
  rank: number,
  image: Image<T>,
): boolean {
  if (!invariant || !input || !output || !inputOutput) return false;
  const states = model.A.rows;
  if (poles.degree === states) {
    return invariant.equals(zeros) && [input, output, inputOutput].every((p) => p.isOne());
  }
  const pencils = lazy(() => pencilsOf(model));
  const modes = model.E
    ? determinant(pencils().states, image.context).monic()
    : characteristicPolynomial(model.A, image.context);
  const hidden = modes.quotient(poles);
  const isRegular = rank === model.D.rows && rank === model.D.columns;
  return (
    poles.mul(input).mul(output).equals(modes.mul(inputOutput)) &&
    (model.E
      ? isMinorsGcd(pencils().inputs, states, input, image, hidden) &&
        isMinorsGcd(pencils().outputs, states, output, image, hidden)
      : isPencilGcd(model, input, image, hidden) &&
        isPencilGcd(dualModel(model), output, image, hidden)) &&
    // The determinant of a square system matrix is det(sE − A)·det G.
    (isRegular
      ? invariant.equals(zeros.mul(hidden))
      : isMinorsGcd(pencils().system, states + rank, invariant, image, zeros.mul(hidden)))
  );
}
