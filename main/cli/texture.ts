import { extname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { TextureRecipe } from '@common/scene/material';
import { counted } from '@common/text';
import { BLOCK_BYTES, levelSize, type BlockFormat } from '@common/textures/image';
import { QUALITIES, type Quality } from '@common/textures/options';
import { UsageError } from '@main/base/errors';
import { writeDds } from '@main/formats/dds/dds';
import { writeAtomically } from '@main/base/files';
import { readDependency } from '@main/store/dependencies';
import { engineCanFlip } from '@main/textures/chooseFormat';
import { isHighRange, cutToEightBits } from '@main/textures/sniff';
import { compressTexture } from '@main/workers/compress';
import { withWorkers } from '@main/workers/builtPool';
import type { WorkerPool } from '@main/workers/pool';

interface TextureFlags {
  format?: BlockFormat;
  quality: Quality;
  mips: boolean;
  linear?: boolean;
  json?: boolean;
}

/** ETC2 gets alpha where the image has any. */
const FORMATS = Object.keys(BLOCK_BYTES).filter((format) => format !== 'etc2a');

const NOT_FLIPPED =
  'loadTexture(path) cannot flip this format at this size. Load it with loadTexture(new TextureKey(path, false)), which puts its top row at v = 0, or leave --format out.';

async function compressFile(source: string, output: string, flags: TextureFlags, pool: WorkerPool): Promise<void> {
  if (extname(output).toLowerCase() !== '.dds') throw new UsageError(`${output} must end in .dds.`);
  if (resolve(source) === resolve(output)) throw new UsageError(`${output} is the image itself. Choose another name.`);
  const { bytes, dependency } = readDependency(process.cwd(), source, 'standalone');
  if (!bytes || !dependency.hash) throw new UsageError(`${source} is not a file. Check the path.`);

  const isData = flags.linear ?? (flags.format === 'bc4' || flags.format === 'bc5');
  const role = isData ? 'data' : 'color';
  const recipe: TextureRecipe = {
    image: { name: source, hash: dependency.hash, bytes },
    role,
    format: flags.format,
    isSeeThrough: !isData,
    isFlipped: true,
  };
  const preparing = pool.run('prepareTexture', { recipe, mipmaps: flags.mips });
  pool.startAll();
  const prepared = await preparing;
  const started = performance.now();
  const image = await compressTexture(pool, prepared, { quality: flags.quality, isSrgb: !isData });
  const encodeMs = performance.now() - started;
  const file = writeDds(image);
  writeAtomically(output, file);

  const { format, width, height, levels } = image;
  const remedy = 'To light a scene with it, put it into the export folder.';
  const heights = levels.map((_, level) => levelSize(height, level));
  const warnings = [
    ...(isHighRange(bytes) ? [`${cutToEightBits(source)} ${remedy}`] : []),
    ...(engineCanFlip(format, heights) ? [] : [`${output}: ${NOT_FLIPPED}`]),
  ];
  for (const warning of warnings) console.error(`warning: ${warning}`);
  const facts = {
    source,
    output,
    format,
    width,
    height,
    levels: levels.length,
    bytes: file.length,
    encodeMs,
    warnings: warnings.length ? warnings : undefined,
  };
  console.log(
    flags.json
      ? JSON.stringify(facts)
      : `${output}: ${format}, ${width} x ${height}, ${counted(levels.length, 'level')}, ${counted(file.length, 'byte')}`,
  );
}

export function addTextureCommand(program: Command): void {
  program
    .command('texture')
    .description('compress one image to DDS')
    .argument('<image>', 'a PNG, JPEG, WebP, TGA, BMP, DDS, KTX2, HDR or EXR file')
    .argument('<out.dds>', 'the file to write')
    .addOption(
      new Option('--format <format>', 'if left out, one that suits the content and that loadTexture can load').choices(
        FORMATS,
      ),
    )
    .addOption(new Option('--quality <quality>', 'how long to search').choices(QUALITIES).default('balanced'))
    .option('--no-mips', 'write the full size only')
    .option('--linear', 'the image holds data, not sRGB colour')
    .option('--json', 'print the result as JSON')
    .action((source: string, output: string, flags: TextureFlags) =>
      withWorkers((pool) => compressFile(source, output, flags, pool)),
    );
}
