export { describeShape, requireShape, requireSquare, type Grid, type Shape } from './grid.js';
export {
  ascending,
  combinations,
  complement,
  lazy,
  maximum,
  range,
  remembered,
  sameNumbers,
  sum,
  tabulate,
} from './sequences.js';
