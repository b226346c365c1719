import {
  describeField,
  hasCapability,
  isStateSpace,
  maximum,
  RationalMatrix,
  requireNoMisspeltOptions,
  requireWithinLimit,
  takeSystem,
  type Context,
  type Field,
  type Model,
  type Polynomial,
  type Root,
  type SplitSystem,
  type System,
  type SystemLike,
  type TimeOptions,
} from '@polymat/poly-core';
import { descriptorModel, realize } from '@polymat/realization';
import { systemInvariants, type SystemInvariants } from '@polymat/smith-mcmillan';
import { decouplingRow, type DecouplingRow } from './decoupling.js';
import { fixedModesRow, type FixedModesRow } from './fixed-modes.js';
import { gainRows, type GainRows } from './gains.js';

/** The options of `analyze`. */
export type AnalyzeOptions = TimeOptions;

/** The rows that some fields lack. */
interface FieldRows<T> {
  readonly poles: Root[] | null;
  readonly zeros: Root[] | null;
  readonly stable: boolean | null;
  readonly minimumPhase: boolean | null;
  readonly numerators: Polynomial<T>[] | null;
  readonly denominators: Polynomial<T>[] | null;
}

/** All that `analyze` tells of a plant. A row that does not apply is `null`, and `notes` says why. */
export interface Analysis<T>
  extends Omit<SystemInvariants<T>, 'minimal' | keyof FieldRows<T>>, FieldRows<T>, GainRows<T> {
  readonly inputs: number;
  readonly outputs: number;
  /** The number of states that were given, for state-space input. */
  readonly states?: number;
  readonly proper: boolean;
  /** A model of least order, with the plant's time and names. It has an `E` if the plant is improper. */
  readonly realization: Model<T>;
  /** Whether state feedback can make a proper plant diagonal. */
  readonly decoupling: DecouplingRow<T> | null;
  /** For a proper square plant: the result of `fixedModes` for the diagonal pairing. */
  readonly fixedModes: FixedModesRow<T> | null;
  /** From the name of each row that is `null` to a sentence. */
  readonly notes: Record<string, string>;
}

/** The order, poles, zeros, structure and a minimal model of a plant, in any field. */
export function analyze<T>(
  plant: SystemLike<T>,
  options: AnalyzeOptions = {},
  context: Context = {},
): Analysis<T> {
  requireNoMisspeltOptions('analyze', options, ['time', 'sampleTime']);
  const { system, field, inputs, outputs, time, asForm, withHiddenModes } = takeSystem(
    plant,
    options,
  );
  requireRoomForModel(system, context);
  const { minimal, ...invariants } = systemInvariants(system, { time }, context);
  const proper = invariants.infinitePoleOrders.length === 0;
  const rows = {
    inputs,
    outputs,
    ...(isStateSpace(system) && { states: system.A.rows }),
    proper,
    ...invariants,
    poles: invariants.poles ?? null,
    zeros: invariants.zeros ?? null,
    stable: invariants.stable ?? null,
    minimumPhase: invariants.minimumPhase ?? null,
    numerators: invariants.numerators ?? null,
    denominators: invariants.denominators ?? null,
    warnings: withHiddenModes(invariants.warnings, context),
    realization: asForm(leastModel(system, minimal, proper, context)),
  };
  const decoupling = decouplingRow(system, rows, context);
  const fixed = fixedModesRow(system, rows, time, context);
  const gains = gainRows(system, rows, time, context);
  return {
    ...rows,
    ...gains.rows,
    decoupling: typeof decoupling === 'string' ? null : decoupling,
    fixedModes: typeof fixed === 'string' ? null : fixed,
    notes: {
      ...notesOn(field, invariants),
      ...gains.notes,
      ...(typeof decoupling === 'string' && { decoupling }),
      ...(typeof fixed === 'string' && { fixedModes: fixed }),
    },
  };
}

/** The model has at least as many states as any one entry has poles. */
function requireRoomForModel<T>(system: System<T>, context: Context): void {
  const G = 'G' in system ? system.G : system;
  if (!(G instanceof RationalMatrix)) return;
  const order = maximum(G.entries.map(({ denominator }) => denominator.degree));
  requireWithinLimit('dimension', order, `A model of ${order} states`, context);
}

function leastModel<T>(
  system: System<T>,
  minimal: SplitSystem<T> | undefined,
  proper: boolean,
  context: Context,
): Model<T> {
  if (minimal && proper) return minimal.proper;
  const { A, B, C, D, E } = minimal
    ? descriptorModel(minimal, context)
    : realize(system, { descriptor: !proper }, context);
  return proper ? { A, B, C, D } : { A, B, C, D, E };
}

function notesOn<T>(
  field: Field<T>,
  invariants: Omit<SystemInvariants<T>, 'minimal'>,
): Record<string, string> {
  const note = (names: string[], sentence: string): string[][] =>
    names.map((name) => [name, sentence]);
  const overflowing = Object.entries(invariants).flatMap(([name, row]) =>
    row === null ? [name] : [],
  );
  return Object.fromEntries([
    ...note(
      hasCapability(field, 'embedding') ? [] : ['poles', 'zeros', 'stable', 'minimumPhase'],
      `Roots and stability have no meaning in ${describeField(field)}.`,
    ),
    ...note(
      field.exact ? [] : ['numerators', 'denominators'],
      'The Smith-McMillan form needs an exact field.',
    ),
    ...note(overflowing, 'Its coefficients leave the range of doubles.'),
  ]);
}
