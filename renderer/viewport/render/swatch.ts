import { Mesh, PerspectiveCamera } from 'three';
import type { Preview } from '@common/preview';
import { ballMesh } from '@common/scene/ball';
import { LIGHT_MAPPED, PBR_LIGHTING, type Material } from '@common/scene/material';
import type { Graphics } from './graphics';
import type { Lights } from './lighting';
import { pictureOf } from './snapshot';
import { SurfaceMaterial } from './surfaceMaterial';

const BALL = ballMesh('Swatch');
/** These mean something only on the material's own mesh. */
const OF_THE_MESH = /^((Use)?VertexColor|LightMap.*|LightDirectionMap)$/;

/** Shows one of a model's materials on a ball. */
export async function swatch(
  graphics: Graphics,
  preview: Preview,
  material: Material,
  lights: Lights,
  size: number,
): Promise<Blob> {
  const lease = graphics.resourcesOf(preview);
  const surface = new SurfaceMaterial(graphics.lighting, lease.value.textures);
  try {
    const parameters = Object.fromEntries(
      Object.entries(material.parameters).filter(([name]) => !OF_THE_MESH.test(name)),
    );
    const definition = material.definition === LIGHT_MAPPED ? PBR_LIGHTING : material.definition;
    surface.show({ ...material, definition, parameters });
    const camera = new PerspectiveCamera(20, 1, 1, 10);
    camera.position.z = 6.2;
    camera.updateMatrixWorld();
    graphics.lighting.update(camera, lights);
    return await pictureOf(graphics, new Mesh(lease.value.surfaceOf(BALL), surface.shader), camera, size);
  } finally {
    graphics.retire(surface.shader);
    lease.release();
  }
}
