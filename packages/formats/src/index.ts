export { readController } from './read-controller.js';
export { readInput } from './read-input.js';
export { readSystem, type ReadSystemOptions } from './read-system.js';
export type { Reading, ReadOptions } from './workspace/read-options.js';
export { decodeText } from './text/decode.js';
export { parseExactJson } from './text/json.js';
export { mainInputOf, type NamedInput } from './workspace/command-inputs.js';
export {
  formatOfFile,
  OUTPUT_FORMATS,
  writeOutcome,
  type OutputFormat,
  type WriteOptions,
} from './writing/write-outcome.js';
export { writeCsv } from './writing/csv.js';
export { writeSystem } from './writing/write-system.js';
export { toLatex, typesetPrinted, type LatexOptions } from './writing/latex-values.js';
