export {
  isFieldWithParameters,
  rationalFunctionsIn,
  withParameters,
  type FieldWithParameters,
  type ParameterFraction,
} from './parameters.js';
export { fromQuotient, toQuotient } from './quotients.js';
