import * as kernels from '../kernels/all.js';
import { BINARY } from '../kernels/binary.generated.js';
import { KernelSet } from '../../algebra/machine/kernel-set.js';
import type { Workspace } from '../../algebra/machine/workspace.js';

export type FloatWorkspace = Workspace<typeof kernels>;

const KERNELS = /* @__PURE__ */ new KernelSet(BINARY, kernels);

/** Runs `work` on the kernels of the doubles, and then frees what it has allocated. */
export function withFloatWorkspace<Result>(work: (workspace: FloatWorkspace) => Result): Result {
  return KERNELS.run(work);
}
