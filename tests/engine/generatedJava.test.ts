import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { listFiles, scratchFolder, writeFiles } from '../support/files';
import { Gltf } from '../support/gltf';
import { cli, TestProject } from '../support/project';
import { VERSIONS } from './engine';
import { engineFolder } from './install';

const ODD = `MaterialDef Odd {
  MaterialParameters {
    // Ends a comment */ and \\u000a <b>starts</b> none
    Float Name
    Boolean class
    Color Glow
    Color glow
    Vector3Array Points
  }
  Technique {}
}`;

const PROGRAM = `import com.jme3.asset.*;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import my.game.*;

public class Program {
    public static void main(String[] args) {
        AssetManager assets = new DesktopAssetManager(true);
        assets.registerLocator(args[0], com.jme3.asset.plugins.FileLocator.class);
        MaterialFactory.INSTANCE.setAssetManager(assets);
        LightingMaterial material = MaterialFactory.INSTANCE.createMaterial(LightingMaterial.class, "Wall");
        material.setUseVertexColor(true);
        material.setDiffuse(ColorRGBA.Red);
        material.setDiffuseMap(assets.loadTexture("Common/Textures/MissingTexture.png"));
        LightingMaterialWrapper wrapper = new LightingMaterialWrapper(material.clone());
        wrapper.setShininess(8);
        wrapper.setDiffuse(null);
        System.out.println(material.getName() + " " + material.getDiffuse() + " " + material.getShininess());
        System.out.println(wrapper.getUseVertexColor() + " " + wrapper.getDiffuse() + " " + wrapper.getMaterial().getParamValue("Shininess") + " " + wrapper.getDiffuseMap().getKey().getExtension());

        MaterialFactory.INSTANCE = new MaterialFactory() {
            @Override
            public <T extends Material> T createMaterial(Class<T> type) {
                return null;
            }
        };
        com.jme3.scene.Node crate = (com.jme3.scene.Node) assets.loadModel(Models.PropsOldCrate.PATH);
        System.out.println(MaterialFactory.INSTANCE.createMaterial(WaterLightingMaterial.class) + " " + (crate.getChild(Models.PropsOldCrate.Nodes.LID_U) != null)
                + " " + Models.PropsOldCrate.Clips.OPEN_WIDE + " " + StudioLink.DEFAULT_PORT);
    }
}`;

test.each(VERSIONS)(
  'typed materials for all of jME %s, constants and helpers compile as Java 8, and run',
  (version) => {
    const gltf = new Gltf().object('Lid "ü"\n').object('class').object('Class');
    const project = new TestProject({
      'props/old crate.glb': gltf.clip('openWide', [0, 'scale', [0, 1], [1, 1, 1, 2, 2, 2]]).glb(),
    });
    project.reimport();
    writeFiles(project.assets, {
      'MatDefs/Water/Lighting.j3md': ODD,
      'MatDefs/3 d.j3md': ODD,
      'MatDefs/material.j3md': ODD,
    });
    const [engine, sources] = [engineFolder(version), writeFiles(scratchFolder(), { 'Program.java': PROGRAM })];
    const jars = ['core', 'effects'].map((name) => join(engine, `jme3-${name}-${version}.jar`));
    const target = ['--package', 'my.game', '--out', sources, '--json'];

    const typed = JSON.parse(cli('typed-materials', ...jars, project.assets, ...target).stdout);
    const inJars = jars.flatMap((jar) =>
      Object.keys(unzipSync(readFileSync(jar), { filter: ({ name }) => name.endsWith('.j3md') })),
    );
    expect([typed.problems, typed.files.length]).toEqual([[], (new Set(inJars).size + 3) * 2 + 1]);
    expect([cli('java-constants', project.folder, ...target).status, cli('java-helpers', ...target).status]).toEqual([
      0, 0,
    ]);
    expect(readFileSync(join(sources, 'my/game/LightingMaterial.java'), 'utf8')).toMatch(
      /\/\*\* Diffuse map \*\/\s+public void setDiffuseMap/,
    );

    const classPath = [sources, join(engine, '*')].join(delimiter);
    const compiled = spawnSync(
      'javac',
      ['--release', '8', '-nowarn', '-encoding', 'ascii', '-cp', classPath, ...listFiles(sources)],
      { cwd: sources, encoding: 'utf8' },
    );
    expect(compiled.status, compiled.stderr).toBe(0);
    const { stdout, stderr } = spawnSync('java', ['-cp', classPath, 'Program', project.assets], { encoding: 'utf8' });
    expect(stdout.trim().split(/\r?\n/), stderr).toEqual([
      'Wall Color[1.0, 0.0, 0.0, 1.0] 1.0',
      'true null 8.0 png',
      'null true openWide 47800',
    ]);
  },
);
