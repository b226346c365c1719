import { describePole, excessOf, isDiscrete, short } from '@polymat/loops';
import {
  eigenvalues,
  hasTrueDelays,
  maximum,
  systemZeros,
  withTrueDelays,
  type Complex,
  type Context,
  type Model,
  type TakenSystem,
  type Warning,
} from '@polymat/poly-core';
import { frequencyOf } from '../synthesis/frequencies.js';
import { FASTEST_SAMPLED, type Candidate } from './bandwidth-search.js';

/**
 * A crossover should be this ratio above an unstable pole and below an unstable zero, and below the
 * inverse of a delay (Skogestad and Postlethwaite 2005, chapter 5).
 */
const CLEARANCE = 2;

/** Says what forbids the wanted crossover, and what the design has in its place. */
export function bandwidthWarnings<T>(
  plant: TakenSystem<T>,
  G: Model<number>,
  wanted: number,
  { crossover, weights }: Candidate,
  context: Context,
): Warning[] {
  const inUnits = (frequency: number): string => short(frequency / (plant.sampleTime ?? 1));
  const limits = limitsOf(plant, G, wanted, inUnits, context);
  const warnings: Warning[] = [];
  if (limits.length > 0 || crossover !== wanted) {
    const cause = limits.join(', and ') || 'the phase of the plant there leaves no robust loop';
    const outcome =
      crossover === wanted
        ? 'The weights are for it all the same, but the loop may cross over elsewhere.'
        : `The design is for ${inUnits(crossover)}.`;
    const message = `A bandwidth of ${inUnits(wanted)} does not suit this plant: ${cause}. ${outcome}`;
    warnings.push({ code: 'bandwidth-limited', message });
  }
  if (weights.integrators < plant.outputs) {
    const cause =
      weights.integrators === plant.inputs
        ? 'the plant has fewer inputs than outputs'
        : 'a zero of the plant at or near rest stands against more';
    const message =
      `The controller has integral action in ${weights.integrators} of ${plant.outputs} directions of ` +
      `the output, since ${cause}. A step in another leaves a steady error.`;
    warnings.push({ code: 'steady-error', message });
  }
  return warnings;
}

function limitsOf<T>(
  plant: TakenSystem<T>,
  G: Model<number>,
  wanted: number,
  inUnits: (frequency: number) => string,
  context: Context,
): string[] {
  const discrete = isDiscrete(G);
  const unstable = (points: readonly Complex[]): { name: string; frequency: number }[] =>
    points
      .filter((point) => excessOf(point, plant.time) > 0)
      .map((point) => ({ name: describePole(point), frequency: frequencyOf(point, discrete) }))
      .sort((a, b) => a.frequency - b.frequency);
  const pole = unstable(eigenvalues(G.A, context)).at(-1);
  const zero = unstable(systemZeros(G, context).zeros).at(0);
  const delay = longestDelay(plant);

  const limits: string[] = [];
  if (pole && wanted < CLEARANCE * pole.frequency) {
    const least = inUnits(CLEARANCE * pole.frequency);
    limits.push(`the unstable pole ${pole.name} asks for at least ${least}`);
  }
  if (wanted * delay > 1) {
    limits.push(`the delay ${short(delay)} allows about ${inUnits(1 / delay)}`);
  } else if (zero && wanted > zero.frequency / CLEARANCE) {
    const most = inUnits(zero.frequency / CLEARANCE);
    limits.push(`the unstable zero ${zero.name} allows about ${most}`);
  }
  if (discrete && wanted > FASTEST_SAMPLED) {
    limits.push(`the sampling allows about ${inUnits(FASTEST_SAMPLED)}`);
  }
  return limits;
}

/** Of a plant that Padé's approximation has made rational. */
function longestDelay<T>({ system }: TakenSystem<T>): number {
  const original = withTrueDelays(system);
  return hasTrueDelays(original) ? maximum(original.innerDelays, 0) : 0;
}
