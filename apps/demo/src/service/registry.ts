import { plugin as bezout } from '@polymat/bezout';
import { plugin as decentralized } from '@polymat/decentralized';
import { plugin as interactor } from '@polymat/interactor';
import { plugin as loops } from '@polymat/loops';
import { plugin as optimal } from '@polymat/optimal';
import { plugin as pinverse } from '@polymat/pinverse';
import { plugin as core, Registry } from '@polymat/poly-core';
import { plugin as realization } from '@polymat/realization';
import { plugin as report } from '@polymat/report';
import { plugin as smithMcMillan } from '@polymat/smith-mcmillan';

/** A plugin that is added here appears in the page, with a form for each command. */
export const registry = new Registry([
  report,
  core,
  smithMcMillan,
  realization,
  bezout,
  interactor,
  pinverse,
  decentralized,
  loops,
  optimal,
]);
