export { childrenOf, nameFinder, share, type ExpandedMatrix, type Expression } from './syntax.js';
