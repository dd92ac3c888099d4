import { join } from 'node:path';
import { utilityProcess, type UtilityProcess } from 'electron';
import type { Reply, RequestName, StudioEvent } from '@common/ipc/contract';
import { log } from './log';
import type { FromPipeline, PipelinePreferences, SessionOptions, ToPipeline } from './pipelineMessages';

/** It is started again after a crash, unless the one before was this recent. */
const CRASH_LOOP_MS = 60_000;
const NOT_RUNNING = { error: 'No project is open.' };

/** The main process's handle on the utility process. There is one for each project that is opened. */
export class PipelineProcess {
  private child?: UtilityProcess;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private nextId = 0;
  private options?: SessionOptions;
  private lastCrash = 0;

  constructor(private readonly onEvent: (event: StudioEvent) => void) {}

  start(options: SessionOptions): void {
    const child = utilityProcess.fork(join(__dirname, 'pipeline.js'), [], { serviceName: 'Asset pipeline' });
    [this.child, this.options] = [child, options];
    child.on('message', (message: FromPipeline) => {
      if (child !== this.child) return;
      if (message.kind === 'log') return log(message.text);
      if (message.kind === 'event') return this.onEvent(message.event);
      this.waiting.get(message.id)?.(message.reply);
      this.waiting.delete(message.id);
    });
    child.on('exit', (code) => {
      if (child !== this.child) return;
      this.forget();
      log(`The converter ended with exit code ${code}`);
      const [restart, crashedBefore] = [this.options, Date.now() - this.lastCrash < CRASH_LOOP_MS];
      this.lastCrash = Date.now();
      if (restart && !crashedBefore) return this.start({ ...restart, reimportAtOnce: false });
      const problem = `The converter stopped unexpectedly (exit code ${code}). Nothing is lost: open the folder again.`;
      this.onEvent({ name: 'state', payload: { problem, progress: null } });
    });
    this.send({ kind: 'start', options });
  }

  stop(): void {
    this.options = undefined;
    this.send({ kind: 'stop' });
    this.forget();
  }

  setPreferences(preferences: PipelinePreferences): void {
    if (this.options) this.options.preferences = preferences;
    this.send({ kind: 'preferences', preferences });
  }

  request(name: RequestName, input: unknown): Promise<Reply> {
    return new Promise((resolve) => {
      if (!this.child) return resolve(NOT_RUNNING);
      this.waiting.set(this.nextId, resolve);
      this.send({ kind: 'request', id: this.nextId++, name, input });
    });
  }

  private send(message: ToPipeline): void {
    this.child?.postMessage(message);
  }

  private forget(): void {
    this.child = undefined;
    for (const resolve of this.waiting.values()) resolve(NOT_RUNNING);
    this.waiting.clear();
  }
}
