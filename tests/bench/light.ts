import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BPY, runIn } from '../blender/blender';
import { CORPUS, scratchFolder } from '../support/files';
import { TestProject } from '../support/project';
import { ms, timed } from './figures';

const LIT = join(CORPUS, 'lit');
const ENCODINGS = ['HDR', 'ZIP 16', 'ZIP 32', 'PIZ 16', 'PIZ 32', 'DWAA 16'];

/** The corpus's panorama is scaled up and given a photograph's grain, which is what makes such files large. */
function savePanoramas(folder: string) {
  runIn(
    BPY,
    `import numpy
image, settings = bpy.data.images.load(${JSON.stringify(join(LIT, 'courtyard.exr'))}), bpy.context.scene.render.image_settings
image.scale(4096, 2048)
pixels = numpy.empty(4096 * 2048 * 4, "f4")
image.pixels.foreach_get(pixels)
image.pixels.foreach_set(pixels * numpy.random.RandomState(0).uniform(0.98, 1.02, len(pixels)).astype("f4"))
for name in ${JSON.stringify(ENCODINGS)}:
    settings.file_format, settings.color_mode = "HDR" if name == "HDR" else "OPEN_EXR", "RGB"
    if name != "HDR":
        settings.exr_codec, settings.color_depth = name.split()
    image.save_render(${JSON.stringify(folder)} + f"/{name}." + ("hdr" if name == "HDR" else "exr"))`,
  );
}

export async function benchLight() {
  if (!existsSync(LIT)) return console.log('The benchmarks of light need the corpus.');
  const folder = scratchFolder();
  savePanoramas(folder);
  let first: number;
  for (const encoding of ENCODINGS) {
    const name = `${encoding}.${encoding === 'HDR' ? 'hdr' : 'exr'}`;
    const project = new TestProject({ [name]: readFileSync(join(folder, name)) });
    const time = await timed(() => project.reimport());
    const megabytes = readFileSync(join(project.assets, `Models/${encoding}.j3o`)).length / 1e6;
    first ??= time;
    console.log(
      `4096 x 2048, ${encoding}: ${ms(time)}, ${(time / first).toFixed(1)} times the HDR, ${megabytes.toFixed(1)} MB`,
    );
  }

  process.env.JME_STUDIO_BLENDER = BPY;
  for (const name of ['baked-room.blend', 'baked-yard.blend']) {
    const files = [name, `${name}.import.json`].map((each) => [each, readFileSync(join(LIT, each))]);
    const project = new TestProject(Object.fromEntries(files));
    const [baked, again] = [await timed(() => project.reimport()), await timed(() => project.reimport('--force'))];
    console.log(`${name}: ${ms(baked)} with its bake, and ${(again / baked).toFixed(2)} of that with the bake cached`);
  }
}
