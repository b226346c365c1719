import * as kernels from '../kernels/all.js';
import { BINARY } from '../kernels/binary.generated.js';
import { KernelSet } from '../machine/kernel-set.js';
import type { KernelKind, Workspace } from '../machine/workspace.js';

export type ResidueWorkspace = Workspace<typeof kernels>;

const KERNELS = /* @__PURE__ */ new KernelSet(BINARY, kernels);

/** Runs `work` on the kernels of the residues, and then frees what it has allocated. */
export function withResidueWorkspace<Result>(
  work: (workspace: ResidueWorkspace) => Result,
): Result {
  return KERNELS.run(work);
}

/** How the kernels run on this host. The first call loads them. */
export function kernelsInUse(): KernelKind {
  return KERNELS.kind;
}
