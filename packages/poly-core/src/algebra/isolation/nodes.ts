import { tabulate } from '../../base/arrays/sequences.js';
import {
  difference,
  logModulus,
  onGrid,
  toDyadic,
  toWide,
  type Dyadic,
  type Wide,
} from './dyadic.js';
import { coefficientOf, type IntegerForm } from './integer-form.js';

/** An approximation to a root: a point, and that point rounded. */
export interface Node extends Wide {
  readonly point: Dyadic;
}

/** How one node b(i) lies among the others. */
export interface Surroundings {
  /** 2^unit is from half to all of the distance to the nearest other node, or to zero. */
  readonly unit: number;
  /** The product of all b(i) − b(j). */
  readonly product: Wide;
}

const GOLDEN_ANGLE = 2.399963229728653;
/** The bits of a node below its unit. */
const NODE_BITS = 54;
/** A node that is more than this many octaves away acts as if it were just so far. */
const FARTHEST = 200;

/** Nodes on the circles that the Newton polygon gives for the moduli of the roots. */
export function startingNodes(p: IntegerForm): Node[] {
  const heights = tabulate(p.degree + 1, (k) => logModulus(coefficientOf(p, k)));
  const slope = (from: number, to: number): number => (heights[to] - heights[from]) / (to - from);
  const hull = [0];
  for (let k = 1; k <= p.degree; k++) {
    if (heights[k] === -Infinity) continue;
    // Corners that hardly stand out are cut, so that nearly equal circles become one.
    for (let top = hull.length - 1; top > 0; top--) {
      if (slope(hull[top - 1], hull[top]) > slope(hull[top], k) + 1e-3) break;
      hull.pop();
    }
    hull.push(k);
  }
  return hull.slice(1).flatMap((end, edge) => {
    const start = hull[edge];
    const logRadius = -slope(start, end);
    const exponent = Math.floor(logRadius);
    const radius = 2 ** (logRadius - exponent);
    return tabulate(end - start, (k) => {
      const angle = (2 * Math.PI * k) / (end - start) + GOLDEN_ANGLE * (edge + 1);
      const point = { re: radius * Math.cos(angle), im: radius * Math.sin(angle), exponent };
      return nodeAt(toDyadic(point, 24), start + k, p.degree);
    });
  });
}

/** The node after a move whose exponent is the node's unit. */
export function movedNode(node: Node, move: Wide, index: number, count: number): Node {
  const { re, im, exponent } = toDyadic(move, NODE_BITS);
  const from = onGrid(node.point, exponent);
  return nodeAt({ re: from.re + re, im: from.im + im, exponent }, index, count);
}

/** Appends the odd number 2·index + 1 as lowest bits, so no node is zero and no two coincide. */
function nodeAt(near: Dyadic, index: number, count: number): Node {
  const { re, im, exponent } = onGrid(near, near.exponent - (33 - Math.clz32(count)));
  const point = { re: re + BigInt(2 * index + 1), im, exponent };
  const rounded = toWide(point);
  return { re: rounded.re, im: rounded.im, exponent: rounded.exponent, point };
}

let powersOfTwo: Float64Array | undefined;

/** 2^k at the index k + FARTHEST, since `**` would take most of the time of the loops below. */
function powerTable(): Float64Array {
  return (powersOfTwo ??= Float64Array.from(
    tabulate(2 * FARTHEST + 1, (k) => 2 ** (k - FARTHEST)),
  ));
}

/**
 * Measures node i against the others, and leaves the parts and the exponent of each b(i) − b(j)
 * in `gaps`. Each is right to 2⁻⁴⁴, because close nodes are subtracted exactly.
 */
export function survey(nodes: readonly Node[], i: number, gaps: Float64Array): Surroundings {
  const powers = powerTable();
  const own = nodes[i];
  let [re, im, exponent] = [1, 0, 0];
  let [nearest, nearestExponent] = [own.re * own.re + own.im * own.im, own.exponent];
  for (let j = 0; j < nodes.length; j++) {
    if (j === i) continue;
    const other = nodes[j];
    let top = own.exponent > other.exponent ? own.exponent : other.exponent;
    const mine = top - own.exponent > FARTHEST ? 0 : powers[own.exponent - top + FARTHEST];
    const theirs = top - other.exponent > FARTHEST ? 0 : powers[other.exponent - top + FARTHEST];
    let gapRe = own.re * mine - other.re * theirs;
    let gapIm = own.im * mine - other.im * theirs;
    if (gapRe * gapRe + gapIm * gapIm < 1e-4) {
      ({ re: gapRe, im: gapIm, exponent: top } = toWide(difference(own.point, other.point)));
    }
    gaps[3 * j] = gapRe;
    gaps[3 * j + 1] = gapIm;
    gaps[3 * j + 2] = top;

    const square = gapRe * gapRe + gapIm * gapIm;
    const lead = top - nearestExponent;
    if (lead < -20 || (lead < 20 && square * powers[2 * lead + FARTHEST] < nearest)) {
      nearest = square;
      nearestExponent = top;
    }

    const real = re * gapRe - im * gapIm;
    im = re * gapIm + im * gapRe;
    re = real;
    exponent += top;
    const size = re * re + im * im;
    if (size > 1e30 || size < 1e-30) {
      const places = size > 1 ? 50 : -50;
      re *= powers[FARTHEST - places];
      im *= powers[FARTHEST - places];
      exponent += places;
    }
  }
  const unit = nearestExponent + Math.floor(Math.log2(nearest) / 2);
  return { unit, product: { re, im, exponent } };
}

/** Turns the `gaps` that `survey` left into those of a `SecularRow`. */
export function rescaleGaps(gaps: Float64Array, i: number, units: readonly number[]): void {
  const powers = powerTable();
  for (let j = 0; j < units.length; j++) {
    if (j === i) continue;
    const exponent = gaps[3 * j + 2];
    const places = Math.min(exponent - units[i], FARTHEST / 2);
    const unit = units[j] - exponent + places;
    gaps[3 * j] *= powers[places + FARTHEST];
    gaps[3 * j + 1] *= powers[places + FARTHEST];
    gaps[3 * j + 2] = unit < -FARTHEST ? 0 : powers[unit + FARTHEST];
  }
}
