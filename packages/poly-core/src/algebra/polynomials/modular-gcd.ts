import { poll, type Context } from '../../base/runtime/context.js';
import {
  monicResidues,
  residueBezout,
  residueDivision,
  residueGcd,
  residueGcdOfEach,
} from '../convolution/residue-polynomials.js';
import { liftUntilCertified, shapeModuloPrime } from '../modular/lifting.js';
import { joinResidues, type Residues } from '../residues/modulo.js';
import { Polynomial } from './polynomial.js';

/** a = gcd·first and b = gcd·second, with a monic gcd. */
export interface Cofactors<T> {
  readonly gcd: Polynomial<T>;
  readonly first: Polynomial<T>;
  readonly second: Polynomial<T>;
}

/**
 * For a b that is not constant. Modulo a prime that keeps the degree of b, the gcd has at
 * least its true degree. So a common divisor of that degree is the greatest.
 */
export function modularCofactors<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context,
): Cofactors<T> {
  const { field } = a;
  // Of the gcd and the cofactor of b, the one of lower degree is lifted: it has fewer digits.
  const liftsCofactor = (degree: number): boolean => 2 * degree > b.degree;
  const build = ([degree]: readonly number[], lower: T[]): Cofactors<T> | null => {
    const lifted = new Polynomial(field, [...lower, field.one]);
    const other = exactQuotient(b, lifted);
    if (!other) return null;
    const gcd = liftsCofactor(degree) ? other.monic() : lifted;
    const second = liftsCofactor(degree) ? lifted.scale(b.leadingCoefficient) : other;
    const first = exactQuotient(a, gcd);
    return first && { gcd, first, second };
  };
  return liftUntilCertified(
    field,
    {
      inputs: [a.coefficients, b.coefficients],
      compute([first, second], p) {
        if (losesDegree(second)) return undefined;
        const gcd = residueGcd(first, second, p, context);
        const degree = gcd.length - 1;
        const lifted = liftsCofactor(degree)
          ? monicResidues(residueDivision(second, gcd, p).quotient, p)
          : gcd;
        return { shape: [degree], values: lifted.subarray(0, -1) };
      },
      build,
      holds: (cofactors) => cofactors !== null,
    },
    context,
  ) as Cofactors<T>;
}

export function modularGcd<T>(a: Polynomial<T>, b: Polynomial<T>, context: Context): Polynomial<T> {
  return modularCofactors(a, b, context).gcd;
}

function exactQuotient<T>(a: Polynomial<T>, b: Polynomial<T>): Polynomial<T> | null {
  const { quotient, remainder } = a.divide(b);
  return remainder.isZero() ? quotient : null;
}

function losesDegree(f: Residues): boolean {
  return f[f.length - 1] === 0;
}

/**
 * The same for many a. One prime shows which are coprime to b. Those with the same gcd modulo it
 * mostly have the same one over the field, which then costs only a division.
 */
export function modularCofactorsOfEach<T>(
  numerators: readonly Polynomial<T>[],
  b: Polynomial<T>,
  context: Context,
): Cofactors<T>[] {
  const one = Polynomial.one(b.field);
  let keys: string[] | undefined;
  const inputs = [b, ...numerators].map(({ coefficients }) => coefficients);
  const degrees = shapeModuloPrime(b.field, inputs, ([second, ...firsts], p) => {
    if (losesDegree(second)) return undefined;
    const images = residueGcdOfEach(firsts, second, p, context);
    keys = images.map((gcd) => gcd.subarray(0, 2).join());
    return images.map((gcd) => gcd.length - 1);
  });
  const known = new Map<string, Cofactors<T>>();
  return numerators.map((a, k) => {
    if (degrees[k] === 0) return { gcd: one, first: a, second: b };
    poll(context, 'entries', k, numerators.length);
    const earlier = known.get(keys?.[k] ?? '');
    const first = earlier?.gcd.degree === degrees[k] && exactQuotient(a, earlier.gcd);
    if (earlier && first) return { ...earlier, first };
    const cofactors = modularCofactors(a, b, context);
    known.set(keys?.[k] ?? '', cofactors);
    return cofactors;
  });
}

/** The x and y of least degrees with x·a + y·b = 1, for coprime a and b that are not constant. */
export function modularBezout<T>(
  a: Polynomial<T>,
  b: Polynomial<T>,
  context: Context,
): { x: Polynomial<T>; y: Polynomial<T> } {
  const { field } = a;
  return liftUntilCertified(
    field,
    {
      inputs: [a.coefficients, b.coefficients],
      compute([first, second], p) {
        if (losesDegree(first) || losesDegree(second)) return undefined;
        const factors = residueBezout(first, second, p, context);
        return factors ? { shape: [], values: joinResidues([factors.x, factors.y]) } : undefined;
      },
      build: (_, values) => ({
        x: new Polynomial(field, values.slice(0, b.degree)),
        y: new Polynomial(field, values.slice(b.degree)),
      }),
      holds: ({ x, y }) => x.mul(a).add(y.mul(b)).isOne(),
    },
    context,
  );
}
