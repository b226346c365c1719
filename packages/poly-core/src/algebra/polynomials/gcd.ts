import { poll, type Context } from '../../base/runtime/context.js';
import { chooseEngine, choosePrimitive } from '../fields/engine.js';
import type { Field } from '../fields/field.js';
import { requireExactField } from '../fields/requirements.js';
import {
  modularBezout,
  modularCofactors,
  modularCofactorsOfEach,
  modularGcd,
  type Cofactors,
} from './modular-gcd.js';
import { Polynomial } from './polynomial.js';

/** Up to this degree a quotient cannot grow long, even if a remainder is left. */
const SHORT_QUOTIENT = 8;

/** The monic greatest common divisor in an exact field; zero for two zeros. */
export function polynomialGcd<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context = {},
): Polynomial<T> {
  requireExactField(a.field, 'A greatest common divisor');
  if (a.isZero() || b.isZero()) return a.add(b).monic();
  if (a.degree === 0 || b.degree === 0) return Polynomial.one(a.field);
  return choosePrimitive(a.field, 'polynomialGcd', {
    generic: euclideanGcd<T>,
    modular: modularGcd,
  })(a, b, context);
}

/** The gcd of a and a nonzero b in an exact field, with the quotients by it. */
export function gcdWithCofactors<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context = {},
): Cofactors<T> {
  if (a.degree === 0 || b.degree === 0)
    return { gcd: Polynomial.one(a.field), first: a, second: b };
  return chooseEngine(a.field, { generic: divideByGcd<T>, modular: modularCofactors })(
    a,
    b,
    context,
  );
}

/** The same for each of many a. */
export function cofactorsOfEach<T>(
  list: readonly Polynomial<T>[],
  b: Polynomial<T>,
  context: Context = {},
): Cofactors<T>[] {
  const inTurn = (): Cofactors<T>[] => list.map((a) => gcdWithCofactors(a, b, context));
  if (b.degree === 0) return inTurn();
  const together = (): Cofactors<T>[] => modularCofactorsOfEach(list, b, context);
  return chooseEngine(b.field, { generic: inTurn, modular: together })();
}

function divideByGcd<T>(a: Polynomial<T>, b: Polynomial<T>, context: Context): Cofactors<T> {
  const gcd = polynomialGcd(a, b, context);
  return { gcd, first: a.quotient(gcd), second: b.quotient(gcd) };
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
  requireExactField(field, 'A least common multiple');
  // Denominators mostly divide the longest one, and a division is cheaper than a gcd.
  const longestFirst = polynomials.toSorted((a, b) => b.degree - a.degree);
  return longestFirst.reduce((multiple, polynomial) => {
    const p = polynomial.monic();
    if (p.equals(multiple) || (multiple.degree - p.degree <= SHORT_QUOTIENT && p.divides(multiple)))
      return multiple;
    return multiple.mul(gcdWithCofactors(multiple, p, context).second);
  }, Polynomial.one(field));
}

/** gcd = x·a + y·b */
export interface ExtendedGcd<T> {
  readonly gcd: Polynomial<T>;
  readonly x: Polynomial<T>;
  readonly y: Polynomial<T>;
}

/** The monic gcd = x·a + y·b in an exact field, with x and y of least degree. */
export function extendedGcd<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context = {},
): ExtendedGcd<T> {
  requireExactField(a.field, 'A greatest common divisor');
  return chooseEngine(a.field, { generic: extendedEuclid<T>, modular: solveForCofactors })(
    a,
    b,
    context,
  );
}

function solveForCofactors<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context,
): ExtendedGcd<T> {
  if (b.isZero()) return extendedEuclid(a, b, context);
  const { gcd, first, second } = gcdWithCofactors(a, b, context);
  // If one divides the other, Euclid's algorithm ends at once.
  if (first.degree <= 0 || second.degree <= 0) return extendedEuclid(a, b, context);
  return { gcd, ...modularBezout(first, second, context) };
}

function extendedEuclid<T>(a: Polynomial<T>, b: Polynomial<T>, context: Context): ExtendedGcd<T> {
  const { field } = a;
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
