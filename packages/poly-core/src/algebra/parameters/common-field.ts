import type { Fraction } from 'fraction.js';
import { hasCapability } from '../fields/capabilities.js';
import type { GaussianRational } from '../fields/complex.js';
import { isComplexField, type Field } from '../fields/field.js';
import { isSameField } from '../fields/requirements.js';
import { MultivariatePoint } from '../multivariate/point.js';
import { fromRational } from '../scalars/decimals.js';
import { isFieldWithParameters, withParameters, type ParameterFraction } from './parameters.js';

/** The least of the known fields that holds two exact ones, if there is one. */
export function commonField(a: Field<unknown>, b: Field<unknown>): Field<unknown> | undefined {
  if (inclusion(b, a)) return a;
  if (inclusion(a, b)) return b;
  const parameters = [a, b].flatMap((field) =>
    isFieldWithParameters(field) ? field.parameters : [],
  );
  const base = parameters.length > 0 ? commonField(baseOf(a), baseOf(b)) : undefined;
  return base && withParameters(base, [...new Set(parameters)].sort());
}

/** The map of an exact field into a larger one, or `undefined` if that does not hold it. */
export function inclusion(
  from: Field<unknown>,
  to: Field<unknown>,
): ((value: unknown) => unknown) | undefined {
  if (isSameField(from, to)) return (value) => value;
  if (hasCapability(from, 'rational') && to.characteristic === 0n) {
    if (!isComplexField(from)) return (value) => fromRational(to, value as Fraction);
    if (!isComplexField(to)) return undefined;
    return (value) => {
      const { re, im } = value as GaussianRational;
      return to.add(fromRational(to, re), to.mul(fromRational(to, im), to.imaginaryUnit));
    };
  }
  if (!isFieldWithParameters(to)) return undefined;
  const ofConstants = inclusion(baseOf(from), to.base);
  if (!ofConstants) return undefined;
  const constant = (value: unknown): ParameterFraction<unknown> => to.embed(ofConstants(value));
  if (!isFieldWithParameters(from)) return constant;
  if (!from.parameters.every((name) => to.parameters.includes(name))) return undefined;
  const point = new MultivariatePoint<unknown, unknown>(
    to,
    from.parameters.map((name) => to.symbols.get(name)),
    constant,
  );
  const target: Field<unknown> = to;
  return (value) => {
    const { numerator, denominator } = value as ParameterFraction<unknown>;
    return target.div(point.value(numerator), point.value(denominator));
  };
}

function baseOf(field: Field<unknown>): Field<unknown> {
  return isFieldWithParameters(field) ? field.base : field;
}
