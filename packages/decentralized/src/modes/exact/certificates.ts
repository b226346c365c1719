import {
  polynomialGcd,
  polynomialRing,
  productOf,
  squarefreeDecomposition,
  type Context,
  type Polynomial,
} from '@polymat/poly-core';
import type { Ports } from '../../plant/stations.js';
import type { Certificate, Split } from '../result.js';
import { hiddenSplits, splitWith } from '../splits.js';
import type { ExactLoops, SampledPlant } from './loops.js';

/** Hands out the roots of a polynomial to the splits that explain them, each root once. */
export class Ledger<T> {
  readonly certificates: Certificate<T>[] = [];

  /** `unexplained` holds the roots that have no certificate yet, with their multiplicities. */
  constructor(
    public unexplained: Polynomial<T>,
    private readonly context: Context,
  ) {}

  /** Records that the rank test of the split holds at the roots of the polynomial. */
  explain(polynomial: Polynomial<T>, split: Split): void {
    let common = polynomialGcd(this.unexplained, polynomial, this.context);
    if (common.isOne()) return;
    const factors = squarefreeDecomposition(common, this.context).map(({ factor }) => factor);
    this.certificates.push({ factor: productOf(polynomialRing(common.field), factors), ...split });
    while (!common.isOne()) {
      this.unexplained = this.unexplained.quotient(common);
      common = polynomialGcd(this.unexplained, common, this.context);
    }
  }
}

/** The rank test of Anderson and Clements on each split: theorem 1.2.2 of Al-Hamadi. */
export function testSplits<T>(
  ledger: Ledger<T>,
  loops: ExactLoops<T>,
  stations: readonly Ports[],
  splits: readonly Split[],
): void {
  loops.inImage((image) => {
    for (const split of splits) {
      if (image.survivors(image.embed(ledger.unexplained), stations, split).isOne()) continue;
      ledger.explain(loops.survivors(ledger.unexplained, stations, split), split);
    }
    return true;
  });
}

/** Finds a split for each unexplained mode, all of which are fixed, in polynomial time. */
export function searchSplits<T>(
  ledger: Ledger<T>,
  loops: ExactLoops<T>,
  stations: readonly Ports[],
): void {
  if (ledger.unexplained.isOne()) return;
  testSplits(ledger, loops, stations, hiddenSplits(stations.length));
  while (!ledger.unexplained.isOne()) {
    loops.inImage((image) => {
      const split = greedySplit(image, image.embed(ledger.unexplained), stations);
      const modes = loops.survivors(ledger.unexplained, stations, split);
      ledger.explain(modes, split);
      return modes.isOne() ? undefined : true;
    });
  }
}

/** One station after another gets the whole state, and keeps it if some mode stays fixed. */
function greedySplit<T>(
  image: SampledPlant<T>,
  modes: Polynomial<unknown>,
  stations: readonly Ports[],
): Split {
  let [inputSide, followed]: [number[], Polynomial<unknown>] = [[], modes];
  for (let k = 1; k <= stations.length; k++) {
    const sides = { inputSide: [...inputSide, k], outputSide: [] };
    const kept = image.survivors(followed, stations, sides);
    if (!kept.isOne()) [inputSide, followed] = [sides.inputSide, kept];
  }
  return splitWith(inputSide, stations.length);
}
