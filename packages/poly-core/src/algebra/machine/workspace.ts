import { PolymatError } from '../../base/runtime/error.js';
import { BINARY } from './binary.generated.js';
import { attachHeap, type Address } from './machine.js';
import * as portableKernels from './all.js';

export type Kernels = typeof portableKernels;
/** How the kernels run. */
export type KernelKind = 'WebAssembly SIMD' | 'JavaScript';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): unknown;
}

// Hosts have these, but the language's own types do not.
declare const atob: (base64: string) => string;
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels & { memory: Memory } };
};

const PAGE_BYTES = 65536;
/** Below this lie the kernels' own constants. */
const FIRST_ADDRESS = 16384;
/** Kernels may load this far past the end of their data. */
const MARGIN_BYTES = 256;
const POOL_DOUBLES = 8192;
/** Addresses are signed 32-bit integers. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;

/** The kernels and their memory, which is a stack of doubles. Addresses count bytes. */
export class Workspace {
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

let current: Workspace | undefined;
let portable: Workspace | undefined;

function simdWorkspace(): Workspace {
  const text = atob(BINARY);
  const binary = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) binary[k] = text.charCodeAt(k);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
  const { memory } = exports;
  return new Workspace('WebAssembly SIMD', exports, (bytes) => {
    memory.grow((bytes - memory.buffer.byteLength) / PAGE_BYTES);
    return new Float64Array(memory.buffer);
  });
}

function portableWorkspace(): Workspace {
  return (portable ??= new Workspace('JavaScript', portableKernels, (bytes) => {
    const doubles = new Float64Array(bytes / 8);
    doubles.set(portableWorkspace().doubles);
    attachHeap(doubles);
    return doubles;
  }));
}

function currentWorkspace(): Workspace {
  try {
    return (current ??= simdWorkspace());
  } catch {
    // The host has no WebAssembly or no SIMD, forbids them, or has no address space for them.
    return (current = portableWorkspace());
  }
}

/** Runs `work`, and then frees what it has allocated. */
export function withWorkspace<Result>(work: (workspace: Workspace) => Result): Result {
  const workspace = currentWorkspace();
  const { top } = workspace;
  try {
    return work(workspace);
  } finally {
    workspace.top = top;
  }
}

/** How the kernels run on this host. The first call loads them. */
export function kernelsInUse(): KernelKind {
  return currentWorkspace().kind;
}

/** Runs the synchronous `work` on the JavaScript kernels, for tests and benchmarks. */
export function withFallbackKernels<Result>(work: () => Result): Result {
  const before = current;
  current = portableWorkspace();
  try {
    return work();
  } finally {
    current = before;
  }
}
