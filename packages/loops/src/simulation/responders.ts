import {
  Matrix,
  series,
  system as valueOf,
  takeSystem,
  type System,
  range,
  type Context,
} from '@polymat/poly-core';
import { MOST_EXACT_STATES, statesInDoubles } from '../models/in-doubles.js';
import { type DelayedPart } from '../sampling/delayed-parts.js';
import { earlyAndLateResponder } from '../trajectories/early-and-late.js';
import type { Responder } from '../trajectories/rational.js';
import { delayed, superposed, type Excitation } from '../trajectories/trajectory.js';
import { visiblePart, type VisiblePart } from './visible-part.js';

/** A part of a system that is ready to be simulated. */
interface Term extends Omit<DelayedPart<unknown>, 'system'> {
  readonly respond: Responder;
}

export function responderOf(visible: VisiblePart, context: Context): Responder {
  const entries = entriesApart(visible, context);
  return entries ? superposition(entries, visible.model.D.rows) : wholeResponder(visible, context);
}

function wholeResponder({ form, model }: VisiblePart, context: Context): Responder {
  // Only a small model may have been put into other coordinates.
  const given = model.A.rows > MOST_EXACT_STATES ? model : statesInDoubles(form, context).model;
  return earlyAndLateResponder(given, model, context);
}

/**
 * The entries as parts of their own, if some lack a growing mode that others have. In a common model
 * it would grow into them out of rounding errors.
 */
function entriesApart(
  { form, model: { A, D }, lasting }: VisiblePart,
  context: Context,
): Term[] | undefined {
  if (lasting.length === 0 || A.rows > MOST_EXACT_STATES || D.entries.length <= 1) return undefined;
  const places = range(D.rows).flatMap((i) => range(D.columns).map((j) => [i, j]));
  const entries = places.map(([i, j]) => visiblePart(onlyEntry(form, i, j, context), context));
  if (entries.every((entry) => entry.lasting.length >= lasting.length)) return undefined;
  return entries.map((entry, k) => ({
    respond: wholeResponder(entry, context),
    inputs: [places[k][1]],
    inputDelays: [0],
    outputDelays: range(D.rows).map(() => 0),
  }));
}

/** Column j of a system, with zeros in all rows but i. */
function onlyEntry<T>(system: System<T>, i: number, j: number, context: Context): System<T> {
  const value = valueOf(system, {}, context);
  const pick = Matrix.build(value.field, value.outputs, 1, (row) =>
    row === i ? value.field.one : value.field.zero,
  );
  return takeSystem(series(value.select(i + 1, j + 1), pick, {}, context)).system;
}

export function sumOfParts<T>(
  parts: readonly DelayedPart<T>[],
  outputs: number,
  context: Context,
): Responder {
  const terms = parts.map(({ system, ...wiring }) => ({
    ...wiring,
    respond: responderOf(visiblePart(system, context), context),
  }));
  return superposition(terms, outputs);
}

/** Each input of each term responds by itself, and is read once for each delay of an output. */
function superposition(terms: readonly Term[], outputs: number): Responder {
  return (excitation, unit) => {
    const trajectories = terms.flatMap(({ respond, inputs, inputDelays, outputDelays }) =>
      inputs.flatMap((input, column) => {
        const own = ofOneInput(excitation, input, column, inputs.length);
        if (!own) return [];
        return [...new Set(outputDelays)].map((delay) => {
          const shown = outputDelays.map((other) => other === delay);
          return delayed(respond(own, unit), inputDelays[column] + delay, shown);
        });
      }),
    );
    return superposed(trajectories, outputs);
  };
}

/** The excitation of one input, as that of a column of a part; `undefined` if it is zero. */
function ofOneInput(
  { kick, changes }: Excitation,
  input: number,
  column: number,
  columns: number,
): Excitation | undefined {
  if (!kick?.[input] && changes.every(({ values }) => values[input] === 0)) return undefined;
  const alone = (values: readonly number[]): number[] =>
    range(columns).map((j) => (j === column ? values[input] : 0));
  return {
    kick: kick && alone(kick),
    changes: changes.map(({ time, values }) => ({ time, values: alone(values) })),
  };
}
