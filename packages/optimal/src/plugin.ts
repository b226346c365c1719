import { yielding, type Plugin } from '@polymat/poly-core';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/optimal',
  contract: 1,
  commands: yielding([]),
};
