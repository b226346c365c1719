export { parseExactJson, readInput, type Reading, type ReadOptions } from './read-input.js';
export {
  formatOfFile,
  OUTPUT_FORMATS,
  writeOutcome,
  type OutputFormat,
  type WriteOptions,
} from './writing/write-outcome.js';
