import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { CORPUS, hasCorpus, listFiles, scratchFolder, writeFiles } from '../support/files';
import { flatPng } from '../support/images';
import { previewOf } from '../support/preview';
import { cli, TestProject } from '../support/project';
import { expectColor, useEngine } from './engine';
import { engineFolder } from './install';

const engine = useEngine('3.9.0-stable');

/** Saves a model with a control of the game's own, or prints what that control holds. */
const PROGRAM = `import com.jme3.asset.*;
import com.jme3.export.*;
import com.jme3.material.Material;
import com.jme3.math.Vector3f;
import com.jme3.scene.*;
import java.io.*;
import java.util.*;

public class Secret extends com.jme3.scene.control.BillboardControl {
    String found;

    public void write(JmeExporter exporter) throws IOException {
        super.write(exporter);
        OutputCapsule out = exporter.getCapsule(this);
        out.write(new double[][] {{1.5}, null, {2, 3}}, "grid", null);
        out.write(new String[] {"ä", null}, "words", null);
        out.write(1L << 40, "big", 0);
        out.write((String) null, "nothing", "something");
        out.writeSavableMap(Map.of(new Vector3f(1, 2, 3), new Vector3f(4, 5, 6)), "map", null);
        out.write(new TextureKey("Textures/green.png"), "key", null);
    }

    public void read(JmeImporter importer) throws IOException {
        super.read(importer);
        InputCapsule in = importer.getCapsule(this);
        found = Arrays.deepToString(in.readDoubleArray2D("grid", null)) + " " + in.readStringArray("words", null)[0].equals("ä") + " " + in.readLong("big", 0)
                + " " + in.readString("nothing", "something") + " " + in.readSavableMap("map", null) + " " + ((TextureKey) in.readSavable("key", null)).getName();
    }

    public static void main(String[] args) throws IOException {
        AssetManager assets = new DesktopAssetManager(true);
        assets.registerLocator(args[0], com.jme3.asset.plugins.FileLocator.class);
        if (args.length > 1) {
            System.out.print(assets.loadModel(args[1]).getControl(Secret.class).found);
            return;
        }
        Geometry box = new Geometry("Box", new com.jme3.scene.shape.Box(1, 1, 1));
        box.setMaterial(new Material(assets, "Common/MatDefs/Misc/Unshaded.j3md"));
        box.getMaterial().setTexture("ColorMap", assets.loadTexture("Textures/green.png"));
        Node model = new Node("Thing");
        model.attachChild(box);
        com.jme3.export.binary.BinaryExporter.getInstance().save(model, new File(args[0], "Old/Plain.j3o"));
        model.addControl(new Secret());
        com.jme3.export.binary.BinaryExporter.getInstance().save(model, new File(args[0], "Old/Thing.j3o"));
    }
}`;

test('a j3o that the engine saved is rehomed with its files, and with every field of a class that only the game has', async () => {
  const from = writeFiles(scratchFolder(), {
    'Secret.java': PROGRAM,
    'Textures/green.png': flatPng([0, 255, 0]),
    'Old/.keep': '',
  });
  const [to, classPath] = [scratchFolder(), [from, join(engineFolder('3.9.0-stable'), '*')].join(delimiter)];
  const java = (...args: string[]) =>
    spawnSync('java', ['-cp', classPath, 'Secret', ...args], { encoding: 'utf8' }).stdout;
  expect(spawnSync('javac', ['-encoding', 'utf8', '-cp', classPath, join(from, 'Secret.java')]).status).toBe(0);
  java(from);
  const script = join(
    writeFiles(scratchFolder(), {
      'tint.js': 'model.findFirst(Geometry).getMaterial().setColor("Color", 1, 0.2, 1, 1)',
    }),
    'tint.js',
  );

  const { status, stdout } = cli(
    'convert',
    '-targetRoot',
    to,
    '-targetPath',
    'New',
    join(from, 'Old/Thing.j3o'),
    '-script',
    script,
    join(from, 'Old/Plain.j3o'),
  );
  expect([status, listFiles(to)], stdout).toEqual([
    0,
    ['New/Plain.j3o.j3o', 'New/Textures/green.png', 'New/Thing.j3o.j3o'],
  ]);
  expect(java(to, 'New/Thing.j3o.j3o')).toBe(
    '[[1.5], null, [2.0, 3.0]] true 1099511627776 null {(1.0, 2.0, 3.0)=(4.0, 5.0, 6.0)} New/Textures/green.png',
  );
  expectColor((await engine.load(to, 'New/Plain.j3o.j3o')).colorAt(0.5, 0.5), [0, 124, 0]);
});

test.skipIf(!hasCorpus)(
  'every j3o of the corpus is probed and previewed, and its models load as they did',
  async () => {
    const project = new TestProject();
    cpSync(join(CORPUS, 'j3o'), project.folder, { recursive: true });
    const report = project.reimport();
    expect([report.exit, Object.keys(report).length]).toEqual([
      0,
      listFiles(project.folder).filter((name) => name.endsWith('.j3o')).length,
    ]);

    for (const source of Object.keys(report)) {
      const probed = JSON.parse(cli('probe', join(project.folder, source), '--json').stdout);
      expect(probed.root?.className, source).toMatch(/^com\.jme3/);
      expect((await previewOf(project, source)).scene.root.children.length, source).toBeGreaterThan(0);
    }
    for (const source of [
      'jaime/Models/Jaime/Jaime.j3o',
      'ranger/Models/ford_ranger/pickup.j3o',
      'materials/Models/Vehicles/Wheel/Wheel_1/wheel.j3o',
    ]) {
      const [root, ...path] = source.split('/');
      const before = await engine.load(join(project.folder, root), path.join('/'), {
        suns: [{ direction: [0, 0, -1], color: [1, 1, 1] }],
      });
      const after = await engine.load(project.assets, report[source].outputs[0], {
        suns: [{ direction: [0, 0, -1], color: [1, 1, 1] }],
      });
      expect(after.image.data.equals(before.image.data), source).toBe(true);
    }
  },
);
