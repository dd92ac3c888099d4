import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { InputError } from '@main/base/errors';
import type { JobInput, JobMessage, JobName, JobOutput, JobReply, PreparedJob, WorkerData } from './jobs';

/** Each worker holds its own copy of the converter, so more of them would cost more memory than they save time. */
const MOST_WORKERS = 4;

interface Job {
  message: JobMessage;
  transfer: ArrayBuffer[];
  resolve(output: unknown): void;
  reject(error: Error): void;
}

/** Runs jobs on threads that are started when needed, and replaced when they die. */
export class WorkerPool {
  private readonly waiting: Job[] = [];
  private readonly running = new Map<Worker, Job | undefined>();
  /** The kinds of job whose code a thread has loaded. */
  private readonly known = new WeakMap<Worker, Set<JobName>>();

  constructor(
    private readonly workerScript: string,
    readonly size = Math.min(MOST_WORKERS, availableParallelism()),
  ) {}

  run<Name extends JobName>(name: Name, input: JobInput<Name>, transfer: ArrayBuffer[] = []): Promise<JobOutput<Name>> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ message: { name, input }, transfer, resolve, reject });
      this.dispatch();
    });
  }

  /**
   * Starts a thread that loads the code for a kind of job, unless one has that code or there is no room for another.
   * Until it gets a job, it does not keep the process alive.
   */
  prepareFor(name: PreparedJob): void {
    const workers = [...this.running.keys()];
    if (workers.length >= this.size || workers.some((worker) => this.knows(worker, name))) return;
    const worker = this.startWorker({ preparesFor: name });
    worker.unref();
    this.running.set(worker, undefined);
    this.known.get(worker)?.add(name);
  }

  /** A thread takes a while to start, so call this when work is sure to come. */
  startAll(): void {
    while (this.running.size < this.size) this.running.set(this.startWorker(), undefined);
  }

  /** Ends all work at once. The pool can be used again. */
  async stop(): Promise<void> {
    const jobs = [...this.waiting.splice(0), ...this.running.values()];
    const workers = [...this.running.keys()];
    this.running.clear();
    for (const job of jobs) job?.reject(new Error('The work was cancelled.'));
    await Promise.all(workers.map((worker) => worker.terminate()));
  }

  private knows(worker: Worker, name: JobName): boolean {
    return this.known.get(worker)?.has(name) ?? false;
  }

  private dispatch(): void {
    while (this.waiting.length) {
      const idle = [...this.running.keys()].filter((worker) => !this.running.get(worker));
      if (!idle.length && this.running.size >= this.size) return;
      const [job] = this.waiting.splice(0, 1);
      const { name } = job.message;
      const worker = idle.find((each) => this.knows(each, name)) ?? idle.at(0) ?? this.startWorker();
      this.running.set(worker, job);
      this.known.get(worker)?.add(name);
      worker.ref();
      worker.postMessage(job.message, job.transfer);
    }
  }

  private startWorker(workerData: WorkerData = {}): Worker {
    const worker = new Worker(this.workerScript, { workerData });
    this.known.set(worker, new Set());
    const lose = (cause: string): void => {
      this.running.get(worker)?.reject(new Error(`The converter stopped unexpectedly (${cause}). Try again.`));
      this.running.delete(worker);
      this.dispatch();
    };
    worker.on('error', (error) => lose(error.message));
    worker.on('exit', (code) => lose(`exit code ${code}`));
    worker.on('message', (reply: JobReply) => {
      const job = this.running.get(worker);
      if (!job) return;
      this.running.set(worker, undefined);
      if ('output' in reply) job.resolve(reply.output);
      else job.reject(reply.isInputError ? new InputError(reply.error, '') : new Error(reply.error));
      this.dispatch();
    });
    return worker;
  }
}
