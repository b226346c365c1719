import { Qi } from '../../algebra/fields/complex.js';
import type { Field } from '../../algebra/fields/field.js';
import { Q } from '../../algebra/fields/rationals.js';
import { PolymatError } from '../../base/runtime/error.js';
import { C, R } from '../../numeric/fields/floats.js';
import { exactFieldNamed } from '../../text/inputs/exact-fields.js';
import type { FieldExtension } from '../contract/contract.js';

/** The field that a request calls by this name, such as `Q` or `GF(7)`. */
export function fieldNamed(
  name: string,
  extensions: readonly FieldExtension[] = [],
): Field<unknown> {
  const compact = name.replaceAll(' ', '');
  const fixed: Field<unknown>[] = [Q, Qi, R, C];
  const known = exactFieldNamed(compact) ?? fixed.find((field) => field.name === compact);
  if (known) return known;

  for (const extension of extensions) {
    const field = extension.resolve(compact);
    if (field) return field;
  }
  const names = [...fixed, { name: 'GF(p)' }, ...extensions].map((field) => field.name).join(', ');
  throw new PolymatError(
    'bad-input',
    `There is no field ${JSON.stringify(name)}. There are: ${names}.`,
  );
}
