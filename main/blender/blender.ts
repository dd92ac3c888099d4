import { messageOf } from '@common/text';
import { InputError } from '@main/base/errors';
import { Semaphore } from '@main/base/semaphore';
import { BlenderProcess, BlenderStopped } from './blenderProcess';
import { BLENDER_VARIABLE, isLauncher, locateBlender } from './locate';
import { compareVersions, type Version } from './version';

const OLDEST: Version = [3, 4];
const START_SECONDS = 60;
const TIMEOUT_VARIABLE = 'JME_STUDIO_BLENDER_TIMEOUT';
const HOW_TO_NAME = `name one under Settings › Blender or in ${BLENDER_VARIABLE}`;

/** `task` names a function that `server.py` lists, which gets the options. */
export interface BlenderJob {
  task: string;
  options: object;
}

interface JobFiles {
  source: string;
  target: string;
  savedBy: Version;
  /** Called as a long job begins each of its steps. Each step has the whole time limit. */
  onStep?: (step: string) => void;
}

interface JobReply {
  /** The absolute paths of the linked libraries and external images. */
  used: string[];
  /** Those of them that only a world uses. */
  panoramas?: string[];
  warnings: string[];
  awaitsBake?: boolean;
}

interface Running {
  process: BlenderProcess;
  program: string;
  version: Version;
}

/** This computer has no Blender that could do the job. */
export class NoBlender extends Error {}

export async function requireBlender(preferred: string | undefined, needed = OLDEST): Promise<string> {
  const program = await locateBlender(preferred);
  if (program && !isLauncher(program)) return program;
  const cause = program
    ? `${program} only opens Blender's window, and the Microsoft Store lets no other program run Blender itself.`
    : 'No Blender was found.';
  throw new NoBlender(`${cause} Install Blender ${needed.join('.')} or later from blender.org, or ${HOW_TO_NAME}.`);
}

/** The user's Blender, kept running: starting it takes ten times as long as exporting a small file. */
export class Blender {
  private running?: Promise<Running>;
  private process?: BlenderProcess;
  private readonly turns = new Semaphore(1);
  private stops = 0;

  constructor(private preferred?: string) {}

  prefer(program: string | undefined): void {
    if (program !== this.preferred) this.stop();
    this.preferred = program;
  }

  /** Starts Blender if it is not running. A failure is reported only once a file needs Blender. */
  warmUp(): void {
    (this.running ??= this.start(OLDEST)).catch(() => undefined);
  }

  /** An `InputError` is the file's fault. Any other error is the installation's, and worth another try. */
  run(job: BlenderJob, { source, target, savedBy, onStep }: JobFiles): Promise<JobReply> {
    const stops = this.stops;
    return this.turns.run(async () => {
      if (stops !== this.stops) throw new Error('The work was cancelled.');
      const needed = compareVersions(savedBy, OLDEST) > 0 ? savedBy : OLDEST;
      const { process: running, program, version } = await this.ready(needed);
      // Blender reads files of later releases within its own major version, and crashes on some beyond.
      if (version[0] < needed[0] || compareVersions(version, OLDEST) < 0) {
        this.forget();
        throw new NoBlender(
          `It needs Blender ${needed.join('.')} or later, and ${program} is ${version.join('.')}. Install a newer one, or ${HOW_TO_NAME}.`,
        );
      }
      running.send({ ...job, source, target });
      const result = await this.resultOf(running, stops, onStep);
      if (compareVersions(version, savedBy) < 0) {
        result.warnings.push(
          `It was saved by Blender ${savedBy.join('.')} and converted by ${version.join('.')}, which may not know all that it uses.`,
        );
      }
      return result;
    });
  }

  /** Ends all work at once. Blender starts again when it is needed. */
  stop(): void {
    this.stops++;
    this.forget();
  }

  private forget(): void {
    this.process?.stop();
    this.running = this.process = undefined;
  }

  private async resultOf(running: BlenderProcess, stops: number, onStep?: JobFiles['onStep']): Promise<JobReply> {
    try {
      const seconds = Number(process.env[TIMEOUT_VARIABLE]) || 300;
      let reply: JobReply | { error: string } | { progress: string };
      while ('progress' in (reply = await running.nextReply<typeof reply>(seconds))) onStep?.(reply.progress);
      if ('error' in reply)
        throw new InputError(`Blender could not export it (${reply.error}).`, 'Open it in Blender to see why.');
      return reply;
    } catch (error) {
      if (!(error instanceof BlenderStopped) || stops !== this.stops) throw error;
      const remedy = `Check that Blender can open and export it. ${TIMEOUT_VARIABLE} gives a slow file more seconds.`;
      throw new InputError(`Blender crashed or hung on it (${error.message}).`, remedy);
    }
  }

  private async ready(needed: Version): Promise<Running> {
    const earlier = await this.running?.catch(() => undefined);
    return earlier?.process.isAlive ? earlier : (this.running = this.start(needed));
  }

  private async start(needed: Version): Promise<Running> {
    const stops = this.stops;
    const program = await requireBlender(this.preferred, needed);
    if (stops !== this.stops) throw new Error('The work was cancelled.');
    const started = (this.process = new BlenderProcess(program, 'server.py'));
    try {
      const [major, minor] = (await started.nextReply<{ version: number[] }>(START_SECONDS)).version;
      return { process: started, program, version: [major, minor] };
    } catch (error) {
      const remedy = `Install Blender ${needed.join('.')} or later from blender.org, or ${HOW_TO_NAME}.`;
      throw new NoBlender(`${program} did not start as a Blender (${messageOf(error)}). ${remedy}`, { cause: error });
    }
  }
}
