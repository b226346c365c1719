import {
  hasCapability,
  Polynomial,
  polynomialGcd,
  roots,
  type Context,
  type Model,
  type Time,
} from '@polymat/poly-core';
import type { Ports } from '../../plant/stations.js';
import { LOCAL_LOOPS } from '../random-loop.js';
import type { FixedModesMethod, FoundModes, KnownStructure } from '../result.js';
import { allSplits, hiddenSplits } from '../splits.js';
import { Ledger, searchSplits, testSplits } from './certificates.js';
import { ExactLoops } from './loops.js';
import { fixedByMinors } from './minors.js';

/** The fixed modes over an exact field. */
export function exactModes<T>(
  model: Model<T>,
  stations: readonly Ports[],
  { method, time }: { method: FixedModesMethod; time: Time },
  context: Context,
): FoundModes<T> {
  const loops = new ExactLoops(model, context);
  if (method === 'rank') {
    const splits = allSplits(stations.length);
    const ledger = new Ledger(loops.openLoop(), context);
    testSplits(ledger, loops, stations, splits);
    // The rank test has found the modes. Random loops only count their copies.
    const copies = loops.openLoop().quotient(ledger.unexplained);
    const fixed = loops.survivors(copies, stations, LOCAL_LOOPS);
    return describe(fixed, ledger, time, context);
  }
  const fixed = {
    auto: () => fixedPolynomialOf(loops, stations),
    minors: () => fixedByMinors(model, stations, context),
    'random-feedback': () => loops.fixedPolynomial(stations),
  }[method]();
  const ledger = new Ledger(fixed, context);
  searchSplits(ledger, loops, stations);
  return describe(fixed, ledger, time, context);
}

/**
 * The same for the diagonal pairing of an analyzed plant. The hidden modes are known, and any other
 * fixed mode is both a pole and a zero, since det(sI − A) · det G is one of the minors.
 */
export function exactModesOfKnown<T>(
  known: KnownStructure<T>,
  stations: readonly Ports[],
  time: Time,
  context: Context,
): FoundModes<T> {
  const one = Polynomial.one(known.realization.A.field);
  const [uncontrollable, unobservable, both, poles, zeros] = [
    known.inputDecouplingPolynomial,
    known.outputDecouplingPolynomial,
    known.inputOutputDecouplingPolynomial,
    known.polePolynomial,
    known.zeroPolynomial,
  ].map((p) => p ?? one);
  const loops = new ExactLoops(known.realization, context);
  const isFree = known.rank === stations.length && polynomialGcd(poles, zeros, context).isOne();
  const hidden = uncontrollable.mul(unobservable.quotient(both));
  const fixed = isFree ? hidden : hidden.mul(fixedPolynomialOf(loops, stations));

  const ledger = new Ledger(fixed, context);
  const [allInputs, allOutputs] = hiddenSplits(stations.length);
  ledger.explain(uncontrollable, allInputs);
  ledger.explain(unobservable, allOutputs);
  searchSplits(ledger, loops, stations);
  return describe(fixed, ledger, time, context);
}

/** Most plants have no fixed mode, and an image proves that without any long number. */
function fixedPolynomialOf<T>(loops: ExactLoops<T>, stations: readonly Ports[]): Polynomial<T> {
  return loops.provesFree(stations)
    ? Polynomial.one(loops.model.A.field)
    : loops.fixedPolynomial(stations);
}

function describe<T>(
  fixedPolynomial: Polynomial<T>,
  { certificates }: Ledger<T>,
  time: Time,
  context: Context,
): FoundModes<T> {
  if (!hasCapability(fixedPolynomial.field, 'embedding')) return { fixedPolynomial, certificates };
  const { roots: modes, stable } = roots(fixedPolynomial, { time }, context);
  return { fixedPolynomial, modes, stabilizable: stable, certificates };
}
