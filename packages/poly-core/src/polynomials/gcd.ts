import { chooseEngine } from '../fields/engine.js';
import type { Field } from '../fields/field.js';
import { requireExactField } from '../fields/requirements.js';
import { gaussianGcd, parametricGcd } from '../multivariate/fraction-free.js';
import { poll, type Context } from '../runtime/context.js';
import { Polynomial } from './polynomial.js';

/** The monic greatest common divisor in an exact field; zero for two zeros. */
export function polynomialGcd<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context = {},
): Polynomial<T> {
  requireExactField(a.field, 'A greatest common divisor');
  if (a.isZero() || b.isZero()) return a.add(b).monic();
  if (a.degree === 0 || b.degree === 0) return Polynomial.one(a.field);
  return chooseEngine(a.field, {
    generic: euclideanGcd<T>,
    gaussian: gaussianGcd,
    parametric: parametricGcd,
  })(a, b, context);
}

function euclideanGcd<T>(a: Polynomial<T>, b: Polynomial<T>, context: Context): Polynomial<T> {
  let [previous, current] = [a, b.monic()];
  while (!current.isZero()) {
    poll(context, 'remainders', b.degree - current.degree, b.degree);
    [previous, current] = [current, previous.remainder(current).monic()];
  }
  return previous;
}

/** The monic least common multiple of nonzero polynomials in an exact field. */
export function polynomialLcm<T>(
  field: Field<T>,
  polynomials: readonly Polynomial<T>[],
  context: Context = {},
): Polynomial<T> {
  return polynomials.reduce((multiple, polynomial) => {
    const p = polynomial.monic();
    if (p.equals(multiple)) return multiple;
    return multiple.mul(p.quotient(polynomialGcd(multiple, p, context)));
  }, Polynomial.one(field));
}

/** The monic gcd = x·a + y·b in an exact field, with x and y of least degree. */
export function extendedGcd<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context = {},
): { gcd: Polynomial<T>; x: Polynomial<T>; y: Polynomial<T> } {
  const { field } = a;
  requireExactField(field, 'A greatest common divisor');
  const [zero, one] = [Polynomial.zero(field), Polynomial.one(field)];
  const normalize = (row: Polynomial<T>[]): Polynomial<T>[] => {
    const unit = row[0].isZero() ? field.one : field.inv(row[0].leadingCoefficient);
    return row.map((entry) => entry.scale(unit));
  };
  let [previous, current] = [normalize([a, one, zero]), normalize([b, zero, one])];
  while (!current[0].isZero()) {
    poll(context, 'remainders', b.degree - current[0].degree, b.degree);
    const quotient = previous[0].quotient(current[0]);
    const next = previous.map((entry, k) => entry.sub(quotient.mul(current[k])));
    [previous, current] = [current, normalize(next)];
  }
  const [gcd, x, y] = previous;
  return { gcd, x, y };
}
