import type { Plugin } from '@polymat/poly-core';

/** The commands of this package. */
export const plugin: Plugin = {
  name: '@polymat/pinverse',
  contract: 1,
  commands: [],
};
