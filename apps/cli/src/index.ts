export { describeExample } from './flags/example.js';
export { main } from './main.js';
export { BUILT_IN_PLUGINS } from './plugins/built-in.js';
