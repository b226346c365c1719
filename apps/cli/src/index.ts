export { describeExample, exampleWords } from './flags/example.js';
export { BUILT_IN_PLUGINS } from './plugins/built-in.js';
