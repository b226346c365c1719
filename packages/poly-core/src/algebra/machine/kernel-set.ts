import { attachHeap } from './machine.js';
import { PAGE_BYTES, Workspace, type KernelKind } from './workspace.js';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): unknown;
}

// Hosts have these, but the language's own types do not.
declare const atob: (base64: string) => string;
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: Memory } };
};

let isFallbackForced = false;
/** The workspace whose memory the JavaScript kernels now address. */
let attached: Workspace<unknown> | undefined;

/** One WebAssembly module, loaded on first use, and the same kernels in JavaScript. */
export class KernelSet<Kernels> {
  private fastest?: Workspace<Kernels>;
  private portable?: Workspace<Kernels>;

  constructor(
    /** The compiled module, in base 64. */
    private readonly binary: string,
    private readonly portableKernels: Kernels,
  ) {}

  get kind(): KernelKind {
    return this.workspace().kind;
  }

  /** Runs `work`, and then frees what it has allocated. */
  run<Result>(work: (workspace: Workspace<Kernels>) => Result): Result {
    const workspace = this.workspace();
    const { top } = workspace;
    const outer = attached;
    if (workspace === this.portable) attach(workspace);
    try {
      return work(workspace);
    } finally {
      workspace.top = top;
      if (outer) attach(outer);
    }
  }

  private workspace(): Workspace<Kernels> {
    if (isFallbackForced) return this.portableWorkspace();
    try {
      return (this.fastest ??= simdWorkspace(this.binary));
    } catch {
      // The host has no WebAssembly or no SIMD, forbids them, or has no address space for them.
      return (this.fastest = this.portableWorkspace());
    }
  }

  private portableWorkspace(): Workspace<Kernels> {
    return (this.portable ??= new Workspace('JavaScript', this.portableKernels, (bytes) => {
      const doubles = new Float64Array(bytes / 8);
      doubles.set(this.portableWorkspace().doubles);
      if (attached === this.portable) attachHeap(doubles);
      return doubles;
    }));
  }
}

function attach(workspace: Workspace<unknown>): void {
  if (workspace === attached) return;
  attached = workspace;
  attachHeap(workspace.doubles);
}

function simdWorkspace<Kernels>(base64: string): Workspace<Kernels> {
  const text = atob(base64);
  const binary = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) binary[k] = text.charCodeAt(k);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
  const { memory } = exports;
  return new Workspace('WebAssembly SIMD', exports as Kernels, (bytes) => {
    memory.grow((bytes - memory.buffer.byteLength) / PAGE_BYTES);
    return new Float64Array(memory.buffer);
  });
}

/** Runs the synchronous `work` on the JavaScript kernels, for tests and benchmarks. */
export function withFallbackKernels<Result>(work: () => Result): Result {
  const before = isFallbackForced;
  isFallbackForced = true;
  try {
    return work();
  } finally {
    isFallbackForced = before;
  }
}
