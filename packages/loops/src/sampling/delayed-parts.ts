import {
  hasTrueDelays,
  isStateSpace,
  PolymatError,
  poll,
  range,
  RationalMatrix,
  remembered,
  takeSystem,
  transferOf,
  type Context,
  type LinearSystem,
  type System,
  type SystemLike,
} from '@polymat/poly-core';
import { unlessRefused } from '../models/refusal.js';

/** A rational system between delays, in seconds, which some of the inputs of a larger one drive. */
export interface DelayedPart<T> {
  readonly system: System<T>;
  readonly inputs: readonly number[];
  readonly inputDelays: readonly number[];
  readonly outputDelays: readonly number[];
}

/** A system with one delay in each entry. An entry that is zero has none. */
interface Layer<T> {
  readonly system: LinearSystem<T> | RationalMatrix<T>;
  readonly delays: readonly (readonly (number | undefined)[])[];
}

/** Delays that were summed or divided in doubles are equal if they differ by this share. */
export const SAME_TIME = 8 * Number.EPSILON;

/**
 * A system as a sum of parts, or `undefined` if it has a delay inside a loop. If each delay is that
 * of its input plus that of its output, there is one part, with the states of the system.
 */
export function delayedParts<T>(
  given: SystemLike<T>,
  context: Context,
): DelayedPart<T>[] | undefined {
  if (!hasTrueDelays(given)) {
    const { system, inputs, outputs } = takeSystem(given);
    const none = (count: number): number[] => range(count).map(() => 0);
    return [
      { system, inputs: range(inputs), inputDelays: none(inputs), outputDelays: none(outputs) },
    ];
  }
  const layers = entrywiseLayer(given, context) ?? layersOfPaths(given, context);
  requireCausal(layers?.flatMap(({ delays }) => delays.flat()) ?? given.innerDelays);
  return layers?.flatMap(partsOfLayer);
}

export function requireCausal(delays: readonly (number | undefined)[]): void {
  const lead = delays.find((delay = 0) => delay < 0);
  if (lead === undefined) return;
  const message = `The system answers ${-lead} s before its input: it has a negative delay.`;
  throw new PolymatError('not-proper', message);
}

function entrywiseLayer<T>(value: LinearSystem<T>, context: Context): Layer<T>[] | undefined {
  return unlessRefused('bad-input', () => {
    const system = value.withoutDelays(context);
    const G = transferOf(system, context);
    const delays = value.delays.map((row, i) =>
      row.map((delay, j) => (G.get(i, j).isZero() ? undefined : delay)),
    );
    return [{ system, delays }];
  });
}

/** G = H₁₁ + H₁₂·Δ·H₂₁ + H₁₂·Δ·H₂₂·Δ·H₂₁ + …, which ends if no path through H₂₂ returns. */
function layersOfPaths<T>(value: LinearSystem<T>, context: Context): Layer<T>[] | undefined {
  const { outputs, inputs, innerDelays } = value;
  const H = transferOf(value.inner, context);
  const channels = range(innerDelays.length);
  const feeds = (from: number, to: number): boolean => !H.get(outputs + to, inputs + from).isZero();
  const order = causalOrder(channels, feeds);
  if (!order) return undefined;

  type Terms = Map<number, RationalMatrix<T>>;
  const arriving = remembered((row: number): Terms => {
    const terms: Terms = new Map([[0, H.select([row], range(inputs))]]);
    for (const k of order.filter((one) => !H.get(row, inputs + one).isZero())) {
      for (const [before, gain] of arriving(outputs + k)) {
        poll(context, 'paths', terms.size);
        const total = before + innerDelays[k];
        const delay = [...terms.keys()].find((known) => isSameTime(known, total)) ?? total;
        const term = gain.scale(H.get(row, inputs + k));
        terms.set(delay, terms.get(delay)?.add(term) ?? term);
      }
    }
    return terms;
  });
  const entries = range(outputs).map((i) =>
    range(inputs).map((j) =>
      [...arriving(i)]
        .map(([delay, row]) => ({ delay, gain: row.get(0, j) }))
        .filter(({ gain }) => !gain.isZero()),
    ),
  );
  const depth = Math.max(1, ...entries.flat().map((terms) => terms.length));
  return range(depth).map((k) => ({
    system: RationalMatrix.build(
      H.field,
      outputs,
      inputs,
      (i, j) => entries[i][j].at(k)?.gain ?? H.ring.zero,
    ),
    delays: entries.map((row) => row.map((terms) => terms.at(k)?.delay)),
  }));
}

/** The channels, each after all that feed it; `undefined` if they form a loop. */
function causalOrder(
  channels: readonly number[],
  feeds: (from: number, to: number) => boolean,
): number[] | undefined {
  const order: number[] = [];
  while (order.length < channels.length) {
    const rest = channels.filter((k) => !order.includes(k));
    const ready = rest.filter((to) => !rest.some((from) => feeds(from, to)));
    if (ready.length === 0) return undefined;
    order.push(...ready);
  }
  return order;
}

function isSameTime(a: number, b: number, size = Math.max(a, b)): boolean {
  return Math.abs(a - b) <= SAME_TIME * size;
}

/** Inputs share a part where their delays, less the least of each, agree at every output. */
function partsOfLayer<T>({ system, delays }: Layer<T>): DelayedPart<T>[] {
  const { inputs } = takeSystem(system);
  const longest = Math.max(0, ...delays.flat().map((delay) => delay ?? 0));
  const groups: { inputs: number[]; inputDelays: number[]; rests: (number | undefined)[] }[] = [];
  for (const j of range(inputs)) {
    const column = delays.map((row) => row[j]);
    const stated = column.filter((delay) => delay !== undefined);
    const least = stated.length > 0 ? Math.min(...stated) : 0;
    const rests = column.map((delay) => (delay === undefined ? undefined : delay - least));
    const agrees = (known: number | undefined, i: number): boolean =>
      isSameTime(known ?? rests[i] ?? 0, rests[i] ?? known ?? 0, longest);
    const group = groups.find((other) => other.rests.every(agrees));
    if (!group) {
      groups.push({ inputs: [j], inputDelays: [least], rests });
      continue;
    }
    group.inputs.push(j);
    group.inputDelays.push(least);
    group.rests = group.rests.map((known, i) => known ?? rests[i]);
  }
  const form = takeSystem(system).system;
  return groups.map(({ rests, ...group }) => ({
    ...group,
    system: groups.length === 1 ? form : columnsOf(form, group.inputs),
    outputDelays: rests.map((rest) => rest ?? 0),
  }));
}

/** A transfer matrix, so that the part gets only the states that these inputs reach. */
function columnsOf<T>(system: System<T>, inputs: readonly number[]): System<T> {
  if (!isStateSpace(system)) return transferOf(system).selectColumns(inputs);
  const { B, D } = system;
  return transferOf({ ...system, B: B.selectColumns(inputs), D: D?.selectColumns(inputs) });
}
