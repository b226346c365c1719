import { PolymatError } from '../../base/runtime/error.js';
import type { Address } from './machine.js';

/** How the kernels run. */
export type KernelKind = 'WebAssembly SIMD' | 'JavaScript';

export const PAGE_BYTES = 65536;
/** Below this lie the kernels' own constants. */
const FIRST_ADDRESS = 16384;
/** Kernels may load this far past the end of their data. */
const MARGIN_BYTES = 256;
const POOL_DOUBLES = 8192;
/** Addresses are signed 32-bit integers. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;

/** The kernels and their memory, which is a stack of doubles. Addresses count bytes. */
export class Workspace<Kernels> {
  /** The first free address. */
  top: Address = FIRST_ADDRESS;
  /** The whole memory, indexed by `address >> 3`. An allocation may replace it. */
  doubles: Float64Array = new Float64Array(0);
  private pool = new Float64Array(0);
  private pooled = 0;

  constructor(
    readonly kind: KernelKind,
    readonly kernels: Kernels,
    private readonly resize: (bytes: number) => Float64Array,
  ) {}

  /** Room for `count` doubles, with whatever was there before. */
  allocate(count: number): Address {
    const address = this.top;
    const end = address + 64 * Math.ceil(count / 8);
    if (end + MARGIN_BYTES > this.doubles.byteLength) this.grow(end + MARGIN_BYTES);
    this.top = end | 0;
    return address;
  }

  zeros(count: number): Address {
    const address = this.allocate(count);
    this.doubles.fill(0, address >> 3, (address >> 3) + count);
    return address;
  }

  /** Allocates a copy of the values. */
  put(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length);
    this.doubles.set(values, address >> 3);
    return address;
  }

  /** A copy that outlives the workspace. */
  take(address: Address, count: number): Float64Array {
    if (count > POOL_DOUBLES / 8) return this.doubles.slice(address >> 3, (address >> 3) + count);
    // A buffer of its own would cost more than most kernels, so short copies share one.
    if (this.pool.length < this.pooled + count) {
      this.pool = new Float64Array(POOL_DOUBLES);
      this.pooled = 0;
    }
    this.pool.set(this.view(address, count), this.pooled);
    return this.pool.subarray(this.pooled, (this.pooled += count));
  }

  /** The doubles themselves, until the next allocation. */
  view(address: Address, count: number): Float64Array {
    return this.doubles.subarray(address >> 3, (address >> 3) + count);
  }

  /** The same memory as bytes. */
  bytes(address: Address, count: number): Uint8Array {
    return new Uint8Array(this.doubles.buffer, address, count);
  }

  copy(target: Address, source: Address, count: number): void {
    this.doubles.copyWithin(target >> 3, source >> 3, (source >> 3) + count);
  }

  private grow(needed: number): void {
    const wanted = Math.min(Math.max(1.5 * needed, 16 * PAGE_BYTES), MOST_BYTES);
    try {
      if (needed > MOST_BYTES) throw new RangeError();
      this.doubles = this.resize(PAGE_BYTES * Math.ceil(wanted / PAGE_BYTES));
    } catch {
      const megabytes = Math.ceil(needed / 1e6);
      throw new PolymatError('limit', `The work needs ${megabytes} MB at once, which is too much.`);
    }
  }
}
