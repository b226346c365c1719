import type {
  Complex,
  ComplexField,
  FloatField,
  OrderedField,
} from '../../algebra/fields/field.js';
import { complexes, reals } from '../scalars/arithmetic.js';
import { ORTHOGONAL_ENGINE } from './engine.js';

/** The real numbers in double precision. */
export const R: FloatField<number> & OrderedField<number> = { ...reals, engine: ORTHOGONAL_ENGINE };

/** The complex numbers in double precision. */
export const C: FloatField<Complex> & ComplexField<Complex> = {
  ...complexes,
  engine: ORTHOGONAL_ENGINE,
};
