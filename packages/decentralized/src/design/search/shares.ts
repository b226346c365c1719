import { combinations, range, sum, tabulate } from '@polymat/poly-core';
import type { Ports } from '../../plant/stations.js';

const MOST_SHARES = 16;

/**
 * Ways to share a total order among the stations, those with the most coefficients first. If there
 * are too many to try all, they are: evenly, by what each station sees of the plant, all to one
 * station, and one more for some station than in the best share of the total before.
 */
export function sharesOf(
  total: number,
  blocks: readonly Ports[],
  hints: { readonly degrees: () => readonly number[]; readonly before?: readonly number[] },
): number[][] {
  const count = blocks.length;
  if (count === 0) return total === 0 ? [[]] : [];
  const widths = blocks.map(({ inputs, outputs }) => inputs.length + outputs.length);
  const merit = (orders: number[]): number => sum(orders.map((order, k) => order * widths[k]));
  const spread = (orders: number[]): number => sum(orders.map((order) => order ** 2));
  const byMerit = (a: number[], b: number[]): number =>
    merit(b) - merit(a) || spread(a) - spread(b);

  const ways = range(1, count).reduce((product, k) => (product * (total + k)) / k, 1);
  if (ways <= MOST_SHARES) {
    const bars = [...combinations(total + count - 1, count - 1)];
    const between = (places: number[]): number[] =>
      [...places, total + count - 1].map((place, k) => place - (places[k - 1] ?? -1) - 1);
    return bars.map(between).sort(byMerit);
  }
  const { before, degrees } = hints;
  const shares = [
    inProportion(
      total,
      tabulate(count, () => 1),
    ),
    inProportion(
      total,
      degrees().map((degree, k) => degree / (widths[k] - 1) - 0.99),
    ),
    ...(before ? before.map((order, k) => before.with(k, order + 1)).sort(byMerit) : []),
    ...tabulate(count, (k) => tabulate(count, (j) => (j === k ? total : 0))).sort(byMerit),
  ];
  return [...new Map(shares.map((orders) => [String(orders), orders])).values()].slice(
    0,
    MOST_SHARES,
  );
}

/** Each unit goes to the station that lags most behind its weight. */
function inProportion(total: number, weights: readonly number[]): number[] {
  const orders = weights.map(() => 0);
  for (let unit = 0; unit < total; unit++) {
    const needs = weights.map((weight, k) => weight / (orders[k] + 1));
    orders[needs.indexOf(Math.max(...needs))]++;
  }
  return orders;
}
