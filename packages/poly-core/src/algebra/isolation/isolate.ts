import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import {
  difference,
  multiplyWide,
  onGrid,
  quotient,
  toDyadic,
  toWide,
  type Dyadic,
  type Wide,
} from './dyadic.js';
import { coefficientOf, derivativeOf, evaluateWithin, type IntegerForm } from './integer-form.js';
import { movedNode, rescaleGaps, startingNodes, survey, type Node } from './nodes.js';
import { solveSecular } from './secular.js';

/** A disc that holds one root of a squarefree polynomial p. Its logarithms have the base 2. */
export interface Disc {
  readonly centre: Dyadic;
  readonly logRadius: number;
  /** Every other root, and zero, is at least 2^(unit − 1) away. */
  readonly unit: number;
  /** The logarithm of |p′| in the disc, to within 1. */
  readonly logSlope: number;
}

/** The value of p at a node, with an error below 2^logError. */
interface Sample {
  readonly node: Node;
  readonly value: Wide;
  readonly logError: number;
}

/** A node has settled once its correction is below this, in its unit. */
const SETTLED = 2 ** -40;
/** Corrections are right to this many bits below the unit. */
const CORRECTION_BITS = 76;
const SPARE_BITS = 8;
/** Each round narrows a cluster by several bits, so only a fault takes this many. */
const MOST_ROUNDS = 100_000;

/**
 * A disc for each root of a squarefree p with p(0) ≠ 0, after Bini and Robol (2014). Each round
 * computes the corrections W(i) = p(b(i)) / (leading coefficient · Π (b(i) − b(j))) at the nodes,
 * with as many bits as cancellation takes, and moves the nodes by solving a secular equation in
 * doubles. Once all have settled, Rouché's theorem puts one root within 2·|W(i)| of b(i), and then
 * the secular equation puts it within n·2⁻⁷⁴ units of b(i) − W(i).
 */
export function isolateRoots(p: IntegerForm, context: Context): Disc[] {
  const n = p.degree;
  requireWithinLimit('size', 24 * n * n, `The memory for the roots of degree ${n}`, context);
  const leading = toWide(coefficientOf(p, n));
  const nodes = startingNodes(p);
  const samples: (Sample | undefined)[] = [];
  const storage = new Float64Array(3 * n * n);
  const rows = nodes.map((_, index) => ({
    index,
    gaps: storage.subarray(3 * n * index, 3 * n * (index + 1)),
  }));
  const weights = new Float64Array(2 * n);
  const units: number[] = [];
  const logSlopes: number[] = [];
  const weightAt = (parts: Float64Array, i: number): Wide => ({
    re: parts[2 * i],
    im: parts[2 * i + 1],
    exponent: units[i],
  });

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const unsettled = rows.filter(({ index: i, gaps }) => {
      poll(context, 'roots', i, n);
      const { unit, product } = survey(nodes, i, gaps);
      const slope = multiplyWide(leading, product);
      const norm = slope.re * slope.re + slope.im * slope.im;
      units[i] = unit;
      logSlopes[i] = slope.exponent + Math.log2(norm) / 2;
      samples[i] = sampleAt(p, nodes[i], logSlopes[i] + unit - CORRECTION_BITS, samples[i]);
      const { re, im, exponent } = samples[i].value;
      const scale = 2 ** Math.min(exponent - slope.exponent - unit, 300) / norm;
      weights[2 * i] = (re * slope.re + im * slope.im) * scale;
      weights[2 * i + 1] = (im * slope.re - re * slope.im) * scale;
      return !(Math.abs(weights[2 * i]) + Math.abs(weights[2 * i + 1]) <= SETTLED);
    });
    if (unsettled.length === 0) {
      return nodes.map(({ point }, i) => ({
        centre: difference(point, toDyadic(weightAt(weights, i), CORRECTION_BITS + SPARE_BITS)),
        logRadius: units[i] + Math.log2(n) - 74,
        unit: units[i],
        logSlope: logSlopes[i],
      }));
    }
    for (const { index, gaps } of unsettled) rescaleGaps(gaps, index, units);
    const moves = solveSecular(unsettled, weights, context);
    for (const { index: i } of unsettled) nodes[i] = movedNode(nodes[i], weightAt(moves, i), i, n);
  }
  throw new PolymatError('no-convergence', `The roots of degree ${n} did not separate.`);
}

function sampleAt(p: IntegerForm, node: Node, allowed: number, known?: Sample): Sample {
  if (known?.node === node && known.logError <= allowed) return known;
  const logError = allowed - SPARE_BITS;
  return { node, value: toWide(evaluateWithin(p, node.point, logError)), logError };
}

/**
 * The disc after one step of Newton's method, which about doubles its bits. The other roots keep
 * their distance, so the step turns an error r into at most 4n·r²/2^unit, and rounding adds less.
 */
export function narrowDisc(p: IntegerForm, disc: Disc): Disc {
  const { centre, unit, logSlope } = disc;
  const logRadius = 2 * disc.logRadius - unit + Math.log2(8 * p.degree);
  const grid = Math.floor(logRadius) - 5;
  const value = evaluateWithin(p, centre, logSlope + grid);
  const slope = evaluateWithin(derivativeOf(p), centre, logSlope + grid - disc.logRadius);
  const next = difference(onGrid(centre, grid), quotient(value, slope, grid));
  return { centre: next, logRadius, unit, logSlope };
}
