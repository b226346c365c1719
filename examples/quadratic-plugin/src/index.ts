import {
  check,
  defineCommand,
  input,
  Q,
  type Plugin,
  type Polynomial,
  type RationalMatrix,
} from '@polymat/poly-core';
import { cofactorDeterminant } from './cofactors.js';
import { quadraticFieldNamed, type Quadratic } from './field.js';
import { norm } from './norm.js';

export { cofactorDeterminant } from './cofactors.js';
export { quadraticField, type Quadratic, type QuadraticField } from './field.js';
export { norm } from './norm.js';

const normCommand = defineCommand({
  name: 'norm',
  summary: 'The polynomial over Q that has the roots of one over Q(√d), and their conjugates',
  inputs: { p: input.polynomial('a polynomial over a quadratic field') },
  example: { p: 's^2 + sqrt2*s + 1', field: 'Q(sqrt2)' },
  run: ({ p }) => norm(p as Polynomial<Quadratic>),
  verify({ p }, result, { field }) {
    const lifted = result.norm.map(field, (rational) => ({ rational, radical: Q.zero }));
    return [
      check('p divides the norm', p.divides(lifted)),
      check('the norm has twice the degree', p.isZero() || lifted.degree === 2 * p.degree),
    ];
  },
});

export const plugin: Plugin = {
  name: 'polymat-quadratic',
  contract: 1,
  commands: [normCommand],
  methods: [
    {
      command: 'det',
      name: 'cofactors',
      summary: "Laplace's expansion, for small matrices",
      run: ({ A }, { context }) => ({
        det: cofactorDeterminant(A as RationalMatrix<unknown>, context),
      }),
    },
  ],
  fields: [{ name: 'Q(sqrtN)', resolve: quadraticFieldNamed }],
};
