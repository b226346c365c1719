import { plugin as bezout } from '@polymat/bezout';
import { plugin as decentralized } from '@polymat/decentralized';
import { plugin as interactor } from '@polymat/interactor';
import { plugin as loops } from '@polymat/loops';
import { plugin as optimal } from '@polymat/optimal';
import { plugin as pinverse } from '@polymat/pinverse';
import { plugin as core, type Plugin } from '@polymat/poly-core';
import { plugin as realization } from '@polymat/realization';
import { plugin as report } from '@polymat/report';
import { plugin as smithMcMillan } from '@polymat/smith-mcmillan';

export const BUILT_IN_PLUGINS: readonly Plugin[] = [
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
];
