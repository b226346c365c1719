// The core fills in the fields of a Fraction itself, which only one version of fraction.js vouches for.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Fraction, rational } from '@polymat/poly-core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ROOT } from '../workspace.js';

const readJson = (path: string) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

it('the core asks for exactly the version of fraction.js that is tested', () => {
  const { dependencies } = readJson('packages/poly-core/package.json');
  const { version } = readJson('packages/poly-core/node_modules/fraction.js/package.json');
  expect(dependencies['fraction.js']).toBe(version);
});

it('rational(n, d) cannot be told from new Fraction(n, d)', () => {
  const integer = fc.oneof(fc.bigInt(-6n, 6n), fc.bigInt());
  const denominator = integer.filter((d) => d !== 0n);
  const describe = (a: Fraction) => ({
    fields: Object.entries(Object.getOwnPropertyDescriptors(a)),
    isExtensible: Object.isExtensible(a),
    // Private fields would show only in the methods that read them.
    results: [a.toFraction(), a.valueOf(), a.neg(), a.add(1, 3), a.mul(a), a.floor(), a.compare(0)],
  });
  const property = fc.property(integer, denominator, (n, d) => {
    const [filled, constructed] = [rational(n, d), new Fraction(n, d)];
    expect(Object.getPrototypeOf(filled)).toBe(Object.getPrototypeOf(constructed));
    expect(describe(filled)).toStrictEqual(describe(constructed));
  });
  const examples: [bigint, bigint][] = [
    [0n, 1n],
    [0n, -5n],
    [-3n, 1n],
    [4n, -6n],
    [-4n, -2n],
  ];
  fc.assert(property, { examples });
});
