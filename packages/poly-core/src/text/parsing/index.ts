export { isGreekName, spellName } from './greek.js';
export { parseExpression, type ParseOptions } from './parse.js';
export { SourceText } from './source-text.js';
