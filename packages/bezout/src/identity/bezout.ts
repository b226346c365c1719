import type { PolynomialMatrix } from '@polymat/poly-core';
import {
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  takeSystem,
  withReferee,
  type Context,
  type System,
  type SystemLike,
  type TimeOptions,
  type Warning,
} from '@polymat/poly-core';
import { cancellationWarnings } from '../modes/cancellation.js';
import { DESIGN_EFFORT } from '../precision/accuracy.js';
import { withRoundingWarning } from '../precision/refereed-identity.js';
import { productOfIdentity, splitFactors, type DoublyCoprime } from './blocks.js';
import { withEvenErrors } from './even-errors.js';
import { decisionsOfIdentity, exactIdentity, floatingIdentity, type Identity } from './methods.js';

/** The options of `bezout`. */
export interface BezoutOptions extends TimeOptions {
  readonly method?: 'auto' | 'null-space' | 'state-space' | 'completion';
}

/** The result of `bezout`. */
export interface BezoutResult<T> extends DoublyCoprime<PolynomialMatrix<T>> {
  /** The number of finite poles. */
  readonly order: number;
  readonly warnings: Warning[];
}

/**
 * The doubly coprime identity [Xl, Yl; −Nl, Dl]·[Dr, −Yr; Nr, Xr] = I of a system, proper or not.
 * Each row of [Xl Yl] has the least degree. A given fraction that is coprime is kept as it is.
 */
export function bezout<T>(
  given: SystemLike<T>,
  options: BezoutOptions = {},
  context: Context = {},
): BezoutResult<T> {
  requireNoMisspeltOptions('bezout', options, ['time', 'sampleTime', 'method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'null-space', 'state-space', 'completion']);
  const taken = takeSystem(given, options);
  const { system, field } = taken;
  if (method === 'state-space' || method === 'completion')
    requireExactField(field, `The method ${method}`);
  const identity = withReferee<System<T>, Identity<T>>(
    field,
    system,
    {
      exact: (form, inner) => exactIdentity(form, method, inner),
      floating: (form, inner, image) => floatingIdentity(form, method, inner, image),
      decisions: decisionsOfIdentity,
      prefer: 'as-typed',
      effort: DESIGN_EFFORT,
    },
    context,
  );
  const { order, kept, warnings: doubts = [] } = identity;
  const { left, right } = withEvenErrors(identity, taken.inputs, kept, context);
  const warnings = [...cancellationWarnings(taken, order, context), ...doubts];
  const result = { ...splitFactors({ left, right }, taken.inputs), order, warnings };
  const product = {
    name: 'the Bezout identity',
    ...productOfIdentity({ left, right }),
    data: result.Dr,
  };
  return taken.asForm(withRoundingWarning(result, product, context));
}
