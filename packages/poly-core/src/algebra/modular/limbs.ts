import { lazy } from '../../base/arrays/sequences.js';
import { LIMB_DIGITS } from '../kernels/limbs.js';
import type { Address } from '../machine/machine.js';
import { withResidueWorkspace, type ResidueWorkspace } from '../residues/workspace.js';

// Every JavaScript host has these, but the language's own types do not.
declare const TextDecoder: new () => { decode(codes: Uint8Array): string };
declare const TextEncoder: new () => { encodeInto(text: string, codes: Uint8Array): unknown };

const decoder = /* @__PURE__ */ lazy(() => new TextDecoder());
const encoder = /* @__PURE__ */ lazy(() => new TextEncoder());

/** The signed digits in base 2²⁴: a row for each limb, lowest first, and a column for each integer. */
export function toLimbs(integers: readonly bigint[], leastRows = 0): Float64Array {
  const count = integers.length;
  let text = '';
  let longest = 0;
  for (let k = 0; k < count; k++) {
    const digits = integers[k].toString(16);
    longest = Math.max(longest, digits.length);
    text += k === 0 ? digits : `,${digits}`;
  }
  const size = Math.max(Math.ceil(longest / LIMB_DIGITS), leastRows) * count;
  return withResidueWorkspace((workspace) => {
    const limbs = workspace.zeros(size);
    const codes = workspace.allocate(text.length / 8);
    encoder().encodeInto(text, workspace.bytes(codes, text.length));
    workspace.kernels.readHexadecimal(limbs, count, codes, text.length);
    return workspace.take(limbs, size);
  });
}

/** Appends the integers whose `size` limbs, which need not be carried, are the columns of a matrix. */
export function appendFromLimbs(
  integers: bigint[],
  workspace: ResidueWorkspace,
  limbs: Address,
  size: number,
  count: number,
): void {
  const { top } = workspace;
  const length = '0x'.length + size * LIMB_DIGITS;
  const codes = workspace.allocate((count * length) / 8);
  const run = workspace.zeros(count);
  workspace.kernels.writeHexadecimal(codes, run, limbs, size, count);
  const text = decoder().decode(workspace.bytes(codes, count * length));
  const carries = workspace.view(run, count);
  const overflow = 1n << BigInt(4 * size * LIMB_DIGITS);
  for (let k = 0; k < count; k++) {
    const digits = BigInt(text.slice(k * length, (k + 1) * length));
    integers.push(carries[k] < 0 ? digits - overflow : digits);
  }
  workspace.top = top;
}
