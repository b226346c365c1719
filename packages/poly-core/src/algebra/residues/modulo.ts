import { withResidueWorkspace, type ResidueWorkspace } from './workspace.js';

/** Integers modulo a prime p below 2³¹, centred: from about −p/2 to about p/2. */
export type Residues = Float64Array;

/** Runs `work` with the kernels set to the prime. */
export function modulo<Result>(p: number, work: (workspace: ResidueWorkspace) => Result): Result {
  return withResidueWorkspace((workspace) => {
    const { kernels } = workspace;
    const before = kernels.currentModulus();
    kernels.setModulus(p);
    try {
      return work(workspace);
    } finally {
      kernels.setModulus(before);
    }
  });
}

/** The residues of integers of at most 47 bits, such as the values of `GF(p)`. */
export function toResidues(integers: ArrayLike<number>, p: number): Residues {
  return modulo(p, (workspace) => {
    const run = workspace.put(integers);
    workspace.kernels.reduceRun(run, integers.length);
    return workspace.take(run, integers.length);
  });
}

/** The values of `GF(p)`, from 0 to p − 1. */
export function fromResidues(residues: Residues, p: number): number[] {
  const values = new Array<number>(residues.length);
  for (let k = 0; k < residues.length; k++) {
    const residue = residues[k] | 0;
    values[k] = residue + ((residue >> 31) & p);
  }
  return values;
}

export function scaleResidues(residues: Residues, factor: number, p: number): Residues {
  return modulo(p, (workspace) => {
    const { kernels } = workspace;
    const run = workspace.put(residues);
    kernels.scaleRun(run, run, kernels.reduceResidue(factor), residues.length);
    return workspace.take(run, residues.length);
  });
}

export function joinResidues(parts: readonly Residues[]): Residues {
  const joined = new Float64Array(parts.reduce((total, part) => total + part.length, 0));
  let position = 0;
  for (const part of parts) {
    joined.set(part, position);
    position += part.length;
  }
  return joined;
}

/** A root of unity of the given order, a power of two that divides p − 1. */
export function rootOfUnity(order: number, p: number): number {
  return modulo(p, ({ kernels }) => {
    let nonsquare = 2;
    while (kernels.powerOfResidue(nonsquare, (p - 1) / 2) === 1) nonsquare++;
    return kernels.powerOfResidue(nonsquare, (p - 1) / order);
  });
}
