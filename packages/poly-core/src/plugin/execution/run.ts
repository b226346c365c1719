import type { Context, RankDecision } from '../../base/runtime/context.js';
import type { Warning } from '../../base/runtime/error.js';
import type { Check, Command } from '../contract/contract.js';
import type { Registry } from '../contract/registry.js';
import type { ReadRequest } from '../requests/read.js';

/** The singular values on both sides of a rank decision, as shares of the norm of the data. */
export interface Gap {
  readonly subject: string;
  readonly rank: number;
  /** The least one that counts, and the largest one that does not; absent if there is none. */
  readonly kept?: number;
  readonly dropped?: number;
}

/** One run of a command, and of its checks. */
export interface Run {
  readonly result: object;
  readonly checks: readonly Check[];
  readonly doubts: readonly Warning[];
  readonly gaps: readonly Gap[];
  readonly seconds: { readonly compute: number; readonly verify: number };
}

// Every JavaScript host has this clock, but the language's own types do not.
declare const performance: { now(): number };

export function runCommand(
  registry: Registry,
  command: Command,
  { input, settings }: ReadRequest,
  verify: boolean,
): Run {
  const doubts: Warning[] = [];
  const gaps: Gap[] = [];
  const outer = settings.context;
  const recordGap = (decision: RankDecision): void => {
    gaps.push(gapOf(decision));
    outer.onRankDecision?.(decision);
  };
  const context: Context = {
    ...outer,
    onRankDecision: outer.tolerance === undefined ? outer.onRankDecision : recordGap,
    onWarning: (warning) => doubts.push(warning),
  };

  const started = performance.now();
  const implementation = registry.implementation(command, settings.method);
  const result = implementation.run(input, { ...settings, context });
  const finished = performance.now();
  const checks = verify ? command.verify(input, result, settings) : [];
  const seconds = {
    compute: secondsOf(finished - started),
    verify: secondsOf(performance.now() - finished),
  };
  return { result, checks, doubts, gaps, seconds };
}

export function failedCheck({ checks }: Run): Check | undefined {
  return checks.find(({ holds }) => !holds);
}

function gapOf({ subject, singularValues, rank, norm }: RankDecision): Gap {
  const share = (k: number): number => singularValues[k] / (norm || 1);
  return {
    subject,
    rank,
    ...(rank > 0 && { kept: share(rank - 1) }),
    ...(rank < singularValues.length && { dropped: share(rank) }),
  };
}

function secondsOf(milliseconds: number): number {
  return Math.round(milliseconds * 1e3) / 1e6;
}
