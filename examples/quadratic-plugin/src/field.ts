import { Polynomial, PolymatError, Q, type Field, type Fraction } from '@polymat/poly-core';

/** rational + radical · √d */
export interface Quadratic {
  readonly rational: Fraction;
  readonly radical: Fraction;
}

export interface QuadraticField extends Field<Quadratic> {
  /** Takes √d to −√d. */
  flip(a: Quadratic): Quadratic;
}

/** The field Q(√d), for an integer d > 1 that is no square. In expressions √2 is `sqrt2`. */
export function quadraticField(d: number): QuadraticField {
  if (!Number.isSafeInteger(d) || d < 2 || Math.round(Math.sqrt(d)) ** 2 === d) {
    throw new PolymatError(
      'bad-input',
      `Q(√d) needs an integer d > 1 that is no square, not ${d}.`,
    );
  }
  const [symbol, radicand] = [`sqrt${d}`, Q.fromInteger(d)];
  const of = (rational: Fraction, radical = Q.zero): Quadratic => ({ rational, radical });
  const flip = (a: Quadratic): Quadratic => of(a.rational, Q.neg(a.radical));
  const mul = (a: Quadratic, b: Quadratic): Quadratic =>
    of(
      Q.add(Q.mul(a.rational, b.rational), Q.mul(radicand, Q.mul(a.radical, b.radical))),
      Q.add(Q.mul(a.rational, b.radical), Q.mul(a.radical, b.rational)),
    );
  // a times its flip is rational.
  const inv = (a: Quadratic): Quadratic => mul(flip(a), of(Q.inv(mul(a, flip(a)).rational)));

  return {
    name: `Q(${symbol})`,
    characteristic: 0n,
    exact: true,
    symbols: new Map([[symbol, of(Q.zero, Q.one)]]),
    // This gives the field roots and stability. The error of √d is multiplied by the radical part.
    embedding: {
      approximate({ rational, radical }, bits) {
        const root = squareRoot(BigInt(d), bits + radical.n.toString(2).length);
        return { re: Q.add(rational, Q.mul(radical, root)), im: Q.zero };
      },
    },
    zero: of(Q.zero),
    one: of(Q.one),
    add: (a, b) => of(Q.add(a.rational, b.rational), Q.add(a.radical, b.radical)),
    sub: (a, b) => of(Q.sub(a.rational, b.rational), Q.sub(a.radical, b.radical)),
    neg: (a) => of(Q.neg(a.rational), Q.neg(a.radical)),
    mul,
    inv,
    div: (a, b) => mul(a, inv(b)),
    flip,
    isZero: (a) => Q.isZero(a.rational) && Q.isZero(a.radical),
    equals: (a, b) => Q.equals(a.rational, b.rational) && Q.equals(a.radical, b.radical),
    fromInteger: (n) => of(Q.fromInteger(n)),
    format: (a) => new Polynomial(Q, [a.rational, a.radical]).toString(symbol),
  };
}

/** √d with an error below 2^−bits, by Heron's method on the integer d·4^bits. */
function squareRoot(d: bigint, bits: number): Fraction {
  const unit = 1n << BigInt(bits);
  const square = d * unit * unit;
  let root = d * unit;
  while (root * root > square) root = (root + square / root) / 2n;
  return Q.div(Q.fromInteger(root), Q.fromInteger(unit));
}

/** The field of a name such as `Q(sqrt2)`, `Q(sqrt(2))` or `Q(√2)`. */
export function quadraticFieldNamed(name: string): QuadraticField | undefined {
  const digits = /^Q\((?:sqrt|√)(\d+|\(\d+\))\)$/.exec(name)?.[1];
  return digits === undefined ? undefined : quadraticField(Number(digits.replace(/[()]/g, '')));
}
