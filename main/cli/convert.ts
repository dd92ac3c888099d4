import type { Command } from 'commander';
import type { ConvertOptions, ConvertReport } from '@main/jmeconvert/converter';
import { UsageError } from '@main/base/errors';
import { statIfPresent } from '@main/base/files';
import { isUsableTarget } from '@main/store/projectFile';
import { requireFolder } from '@main/store/root';
import { withWorkers } from '@main/workers/builtPool';
import { printLines, reportLines } from './printReport';
import { SETTING_FLAGS, type SettingFlag } from './settingFlags';

const ALL_LETTERS = 'btrscpud';
const LETTERS_HELP =
  'b bounds, t translation, r rotation, s scale, c controls, p material parameters, u user data, d dependencies, A all';
const HELP = `
Each option holds for the models after it:
  -sourceRoot <folder>   where the model's paths count from; its own folder if left out
  -targetRoot <folder>   the assets root to write to; without it, models are only probed
  -targetPath <path>     the folder below that
  -script <file>         a .js or .ts file to run before writing; any number, in order
  -probe <letters>       ${LETTERS_HELP}
${SETTING_FLAGS.map(usageOf).join('')}  -json

Textures are kept as they are, unless -textures says otherwise.`;

function usageOf({ key, isSwitch, choices }: SettingFlag): string {
  return `  -${key}${isSwitch ? '' : ` ${choices?.join('|') ?? '<number>'}`}\n`;
}

interface Request {
  jobs: { model: string; options: ConvertOptions }[];
  json: boolean;
}

function lettersOf(given: string): string {
  const unknown = given.replace(new RegExp(`[A${ALL_LETTERS}]`, 'g'), '');
  if (unknown) throw new UsageError(`-probe does not know "${unknown}". It takes ${LETTERS_HELP}.`);
  return given.includes('A') ? ALL_LETTERS : given;
}

/** JmeConvert's options have one dash, and count from where they stand, so they are read here. */
function parse(words: string[], start: Partial<ConvertOptions>): Request {
  const request: Request = { jobs: [], json: false };
  let options: ConvertOptions = { targetPath: '', scripts: [], settings: {}, ...start };
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const value = (): string => {
      if (++i === words.length) throw new UsageError(`${word} needs a value.`);
      return words[i];
    };
    const setting = ({ key, isSwitch, choices, parse }: SettingFlag): Partial<ConvertOptions> => {
      const chosen = isSwitch || parse(value());
      if (chosen === undefined) throw new UsageError(`${word} takes ${choices?.join(', ') ?? 'another number'}.`);
      return { settings: { ...options.settings, [key]: chosen } };
    };
    const flags = new Map<string, () => Partial<ConvertOptions>>([
      ['sourceRoot', () => ({ sourceRoot: value() })],
      ['targetRoot', () => ({ targetRoot: value() })],
      [
        'targetPath',
        () => ({
          targetPath: value()
            .replaceAll('\\', '/')
            .replace(/^\/+|\/+$/g, ''),
        }),
      ],
      ['script', () => ({ scripts: [...options.scripts, value()] })],
      ['probe', () => ({ probe: lettersOf(value()) })],
      ...SETTING_FLAGS.map((flag) => [flag.key, () => setting(flag)] as const),
    ]);
    const flag = flags.get(word.replace(/^--?/, ''));
    if (/^--?json$/.test(word)) request.json = true;
    else if (!word.startsWith('-')) request.jobs.push({ model: word, options });
    else if (flag) options = { ...options, ...flag() };
    else throw new UsageError(`There is no option ${word}. Add --help to see how it is used.`);
  }
  if (!request.jobs.length) throw new UsageError('Name at least one model.');
  // Options after the last model would count for nothing, so they are taken to be meant for all.
  const last = request.jobs[request.jobs.length - 1].options;
  const late = Object.entries(options).filter(([key, given]) => given !== last[key as keyof ConvertOptions]);
  for (const job of request.jobs) job.options = { ...job.options, ...Object.fromEntries(late) };
  return request;
}

async function convertAll({ jobs }: Request): Promise<ConvertReport[]> {
  for (const { sourceRoot, targetPath } of jobs.map(({ options }) => options)) {
    if (sourceRoot !== undefined) requireFolder(sourceRoot);
    if (!isUsableTarget(targetPath))
      throw new UsageError(`-targetPath must be plain folder names, such as Models/Props.`);
  }
  const reports: ConvertReport[] = [];
  const { Converter } = await import('@main/jmeconvert/converter');
  await withWorkers(async (pool) => {
    const converter = new Converter(pool);
    for (const { model, options } of jobs)
      reports.push(
        await converter.convert(model, {
          ...options,
          probe: options.probe ?? (options.targetRoot === undefined ? '' : undefined),
        }),
      );
    converter.stop();
  });
  if (reports.some(({ error }) => error)) process.exitCode = 1;
  return reports;
}

async function print(reports: ConvertReport[]): Promise<void> {
  const { probeLines } = await import('@main/jmeconvert/printProbe');
  for (const report of reports) {
    const notes =
      report.status === 'unchanged'
        ? [...(report.log ?? []), ...report.warnings.map((text) => `warning: ${text}`)]
        : reportLines(report);
    printLines([...(report.probe ? probeLines(report.probe) : []), ...notes]);
  }
}

async function printHeaviest(folder: string, json: boolean): Promise<void> {
  const probe = (await import('@main/jmeconvert/probeProject')).probeProject(folder);
  if (json) console.log(JSON.stringify(probe));
  else printLines((await import('@main/jmeconvert/printCost')).projectCostLines(probe));
}

export function addConvertCommands(program: Command): void {
  program
    .command('convert')
    .description("convert single models, with JmeConvert's options")
    .argument('[options-and-models...]')
    .allowUnknownOption()
    .addHelpText('after', HELP)
    .action(async (words: string[]) => {
      const request = parse(words, {});
      const assets = await convertAll(request);
      if (request.json) console.log(JSON.stringify({ assets }));
      else await print(assets);
    });
  program
    .command('probe')
    .description('print what is in a model and what it costs, or the heaviest assets of an export folder')
    .usage('<model-or-export-folder> [-probe <letters>] [--json]')
    .argument('[model-and-options...]')
    .allowUnknownOption()
    .addHelpText('after', `\nLetters: ${LETTERS_HELP}. All if left out.`)
    .action(async (words: string[]) => {
      const request = parse(words, { probe: ALL_LETTERS });
      if (request.jobs.length > 1 || request.jobs[0].options.targetRoot !== undefined)
        throw new UsageError('probe takes one model, and writes nothing. Use convert.');
      const [{ model }] = request.jobs;
      if (statIfPresent(model)?.isDirectory()) return printHeaviest(model, request.json);
      const [report] = await convertAll(request);
      const { source, probe, warnings, error } = report;
      if (request.json) console.log(JSON.stringify({ source, ...probe, warnings, error }));
      else await print([report]);
    });
}
