import { join } from 'node:path';
import { utilityProcess, type UtilityProcess } from 'electron';
import type { Reply, RequestName, StudioEvent } from '@common/ipc/contract';
import type { FromPipeline, PipelinePreferences, SessionOptions, ToPipeline } from './pipelineMessages';

const NOT_RUNNING = { error: 'No project is open.' };

/** The main process's handle on the utility process. There is one for each project that is opened. */
export class PipelineProcess {
  private child?: UtilityProcess;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private nextId = 0;

  constructor(private readonly onEvent: (event: StudioEvent) => void) {}

  start(options: SessionOptions): void {
    const child = utilityProcess.fork(join(__dirname, 'pipeline.js'), [], { serviceName: 'Asset pipeline' });
    this.child = child;
    child.on('message', (message: FromPipeline) => {
      if (child !== this.child) return;
      if (message.kind === 'event') return this.onEvent(message.event);
      this.waiting.get(message.id)?.(message.reply);
      this.waiting.delete(message.id);
    });
    child.on('exit', (code) => {
      if (child !== this.child) return;
      this.forget();
      const problem = `The converter stopped unexpectedly (exit code ${code}). Nothing is lost: open the folder again.`;
      this.onEvent({ name: 'state', payload: { problem, progress: null } });
    });
    this.send({ kind: 'start', options });
  }

  stop(): void {
    this.send({ kind: 'stop' });
    this.forget();
  }

  setPreferences(preferences: PipelinePreferences): void {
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
