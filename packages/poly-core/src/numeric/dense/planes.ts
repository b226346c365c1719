import type { Address } from '../../algebra/machine/machine.js';
import type { FloatWorkspace } from './workspace.js';

/** The real and the imaginary parts of the entries of a matrix. */
export interface Planes {
  readonly re: Float64Array;
  /** `null` in a real matrix. */
  readonly im: Float64Array | null;
}

export type Part = keyof Planes;

/** The engine keeps up to this many doubles beside the array itself, and for more asks the system. */
const INLINE_DOUBLES = 8;
const POOL_DOUBLES = 8192;
let pool: ArrayBuffer | undefined;
let pooled = POOL_DOUBLES;

/** Zeros. A buffer of its own would cost more than the work on a short plane, so those share one. */
export function zeroPlane(length: number): Float64Array {
  if (length <= INLINE_DOUBLES || length > POOL_DOUBLES / 8) return new Float64Array(length);
  if (!pool || pooled + length > POOL_DOUBLES)
    [pool, pooled] = [new ArrayBuffer(8 * POOL_DOUBLES), 0];
  pooled += length;
  return new Float64Array(pool, 8 * (pooled - length), length);
}

/** Planes in the memory of the kernels. When that grows they move, so keep no copy of `re`. */
export class ResidentPlanes implements Planes {
  private readonly start: Address;
  private heap: Float64Array;
  private views: Planes;

  constructor(
    readonly workspace: FloatWorkspace,
    private readonly length: number,
    private readonly complex: boolean,
  ) {
    this.start = workspace.allocate(complex ? 2 * length : length);
    this.heap = workspace.doubles;
    this.views = this.look();
  }

  get re(): Float64Array {
    return this.current().re;
  }

  get im(): Float64Array | null {
    return this.current().im;
  }

  /** The bytes from a real part to its imaginary part; 0 in a real matrix. */
  get imaginary(): number {
    return this.complex ? 8 * this.length : 0;
  }

  address(part: Part, position: number): Address {
    return this.start + 8 * (part === 'im' ? this.length + position : position);
  }

  private current(): Planes {
    if (this.heap !== this.workspace.doubles) {
      this.heap = this.workspace.doubles;
      this.views = this.look();
    }
    return this.views;
  }

  private look(): Planes {
    const view = (part: Part): Float64Array =>
      this.workspace.view(this.address(part, 0), this.length);
    return { re: view('re'), im: this.complex ? view('im') : null };
  }
}
