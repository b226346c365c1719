import type { Progress } from '@polymat/poly-core';
import { Refused, type Call, type Reply, type Service } from '../protocol/protocol.js';

/** How a call ends that `cancel` has stopped. */
export class Cancelled extends Error {}

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** The page's end of a worker, which starts with the first call. */
export class Engine {
  private worker?: Worker;
  private readonly pending: Pending[] = [];

  constructor(private readonly onProgress?: (progress: Progress) => void) {}

  call<Method extends keyof Service>(
    method: Method,
    ...parameters: Parameters<Service[Method]>
  ): Promise<ReturnType<Service[Method]>> {
    this.worker ??= this.start();
    this.worker.postMessage({ method, parameters } satisfies Call);
    return new Promise((resolve, reject) => this.pending.push({ resolve, reject }));
  }

  /** A worker that computes reads no messages, so only ending it stops the work. */
  cancel(): void {
    if (this.pending.length > 0) this.stop(new Cancelled());
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = () => {
      const message = 'The engine did not start, or has stopped. Reload the page.';
      this.stop(new Refused({ code: 'internal', message }));
    };
    return worker;
  }

  private receive(reply: Reply): void {
    if ('progress' in reply) this.onProgress?.(reply.progress);
    else if ('problem' in reply) this.pending.shift()?.reject(new Refused(reply.problem));
    else this.pending.shift()?.resolve(reply.value);
  }

  private stop(reason: Error): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.splice(0)) reject(reason);
  }
}
