/** The saved fields of each engine class: the one description that both the writer and the reader are typed by. */
import { engineClass } from './savable';

export const Vector2f = engineClass('math.Vector2f', { x: 'float', y: 'float' });
export const Vector3f = engineClass('math.Vector3f', { x: 'float', y: 'float', z: 'float' });
export const Quaternion = engineClass('math.Quaternion', { ...Vector3f.fields, w: 'float' });
export const Vector4f = engineClass('math.Vector4f', Quaternion.fields);
export const ColorRGBA = engineClass('math.ColorRGBA', { r: 'float', g: 'float', b: 'float', a: 'float' });
export const Transform = engineClass('math.Transform', { translation: 'object', rot: 'object', scale: 'object' });

/** Named `m<row><column>`, and listed column by column like the numbers of a `Matrix`. */
export const MATRIX_CELLS = Array.from({ length: 16 }, (_, i) => `m${i % 4}${i >> 2}`);
export const Matrix4f = engineClass(
  'math.Matrix4f',
  Object.fromEntries(MATRIX_CELLS.map((cell) => [cell, 'float' as const])),
);

export const BoundingBox = engineClass('bounding.BoundingBox', {
  center: 'object',
  xExtent: 'float',
  yExtent: 'float',
  zExtent: 'float',
});

export const Spatial = engineClass('scene.Spatial', {
  name: 'string',
  transform: 'object',
  queue: 'string',
  cull_mode: 'string',
  shadow_mode: 'string',
  lights: 'object',
  overrides: 'objectList',
  controlsList: 'objectList',
  user_data: 'stringMap',
});
export const Node = engineClass('scene.Node', { ...Spatial.fields, children: 'objectList' });
export const CameraNode = engineClass('scene.CameraNode', { ...Node.fields, camControl: 'object' });
export const AssetLinkNode = engineClass('scene.AssetLinkNode', { ...Node.fields, assetLoaderKeyList: 'objectList' });
export const ModelKey = engineClass('asset.ModelKey', { name: 'string' });
export const AudioKey = engineClass('audio.AudioKey', ModelKey.fields);
export const AudioNode = engineClass(
  'audio.AudioNode',
  {
    ...Node.fields,
    ...{ audio_key: 'object', volume: 'float', pitch: 'float', looping: 'boolean', velocity: 'object' },
    ...{ positional: 'boolean', max_distance: 'float', ref_distance: 'float' },
    ...{ directional: 'boolean', direction: 'object', inner_angle: 'float', outer_angle: 'float' },
  } as const,
  [1],
);
export const Geometry = engineClass(
  'scene.Geometry',
  { ...Spatial.fields, mesh: 'object', materialName: 'string', material: 'object' },
  [1, 0],
);

/** Materials are written as `.j3m`. These classes are for skies, and for j3o files from elsewhere. */
export const Material = engineClass(
  'material.Material',
  { name: 'string', material_def: 'string', render_state: 'object', parameters: 'stringMap' },
  [2],
);
export const RenderState = engineClass('material.RenderState', {
  blendMode: 'string',
  cullMode: 'string',
  depthWrite: 'boolean',
  depthTest: 'boolean',
  wireframe: 'boolean',
});
export const MatParam = engineClass('material.MatParam', {
  name: 'string',
  varType: 'string',
  value_savable: 'object',
  value_float: 'float',
  value_int: 'int',
  value_bool: 'boolean',
  texture: 'object',
});
export const MatParamTexture = engineClass('material.MatParamTexture', MatParam.fields);
export const MatParamOverride = engineClass('material.MatParamOverride', {
  name: 'string',
  varType: 'string',
  isNull: 'boolean',
});
export const TextureKey = engineClass('asset.TextureKey', {
  name: 'string',
  flip_y: 'boolean',
  generate_mips: 'boolean',
});
export const Texture2D = engineClass('texture.Texture2D', {
  key: 'object',
  image: 'object',
  wrapS: 'string',
  wrapT: 'string',
  minificationFilter: 'string',
  magnificationFilter: 'string',
});
export const TextureCubeMap = engineClass('texture.TextureCubeMap', Texture2D.fields);
export const Image = engineClass('texture.Image', {
  format: 'string',
  width: 'int',
  height: 'int',
  data: 'byteBufferList',
  mipMapSizes: 'intArray',
  colorSpace: 'string',
});

/** A list or map adds fields of its own for each item. */
export const UserData = engineClass('scene.UserData', {
  type: 'byte',
  intVal: 'int',
  floatVal: 'float',
  boolVal: 'boolean',
  strVal: 'string',
  longVal: 'long',
});

export const Mesh = engineClass('scene.Mesh', {
  modelBound: 'object',
  vertCount: 'int',
  elementCount: 'int',
  instanceCount: 'int',
  max_num_weights: 'int',
  mode: 'string',
  buffers: 'intMap',
  morphTargets: 'objectList',
  lodLevels: 'objectArray',
});
export const VertexBuffer = engineClass('scene.VertexBuffer', {
  buffer_type: 'string',
  components: 'int',
  usage: 'string',
  format: 'string',
  normalized: 'boolean',
  dataFloat: 'floatBuffer',
  dataByte: 'byteBuffer',
  dataUnsignedByte: 'byteBuffer',
  dataUnsignedShort: 'shortBuffer',
  dataUnsignedInt: 'intBuffer',
});
export const MorphTarget = engineClass('scene.mesh.MorphTarget', {
  morphName: 'string',
  Position: 'floatBuffer',
  Normal: 'floatBuffer',
});

/** The ordinals of `VertexBuffer.Type`, which key a mesh's buffers. */
export const BUFFER_TYPES = {
  Position: 0,
  Normal: 2,
  TexCoord: 3,
  Color: 4,
  Tangent: 5,
  Index: 9,
  BindPosePosition: 10,
  BindPoseNormal: 11,
  BoneWeight: 12,
  BoneIndex: 13,
  TexCoord2: 14,
  TexCoord3: 15,
  TexCoord4: 16,
  TexCoord5: 17,
  TexCoord6: 18,
  TexCoord7: 19,
  TexCoord8: 20,
  BindPoseTangent: 21,
} as const;

const control = { spatial: 'object' } as const;

export const LodControl = engineClass('scene.control.LodControl', {
  ...control,
  numLevels: 'int',
  numTris: 'intArray',
});

export const AnimComposer = engineClass('anim.AnimComposer', { ...control, animClipMap: 'stringMap' });
export const AnimClip = engineClass('anim.AnimClip', { name: 'string', tracks: 'objectArray' });
export const TransformTrack = engineClass('anim.TransformTrack', {
  target: 'object',
  times: 'floatArray',
  translations: 'object',
  rotations: 'object',
  scales: 'object',
});
export const CompactVector3Array = engineClass('animation.CompactVector3Array', {
  array: 'floatArray',
  index: 'intArray',
});
export const CompactQuaternionArray = engineClass('animation.CompactQuaternionArray', CompactVector3Array.fields);
export const MorphTrack = engineClass('anim.MorphTrack', {
  target: 'object',
  times: 'floatArray',
  weights: 'floatArray',
  nbMorphTargets: 'int',
});
export const MorphControl = engineClass('anim.MorphControl', { ...control, targets: 'objectList' });
export const SkinningControl = engineClass('anim.SkinningControl', { ...control, armature: 'object' });
export const Armature = engineClass('anim.Armature', { rootJoints: 'objectArray', jointList: 'objectArray' });
export const Joint = engineClass('anim.Joint', {
  name: 'string',
  children: 'objectList',
  initialTransform: 'object',
  inverseModelBindMatrix: 'object',
  attachedNode: 'object',
});

const light = { name: 'string', color: 'object' } as const;

export const LightList = engineClass('light.LightList', { lights: 'objectList' });
export const AmbientLight = engineClass('light.AmbientLight', light);
export const DirectionalLight = engineClass('light.DirectionalLight', { ...light, direction: 'object' });
export const PointLight = engineClass('light.PointLight', { ...light, position: 'object', radius: 'float' });
export const SpotLight = engineClass('light.SpotLight', {
  ...light,
  position: 'object',
  direction: 'object',
  spotRange: 'float',
  spotInnerAngle: 'float',
  spotOuterAngle: 'float',
});
export const LightProbe = engineClass('light.LightProbe', {
  ...light,
  ...{ position: 'object', area: 'object', ready: 'boolean' },
  ...{ shCoeffs: 'objectArray', prefilteredEnvMap: 'object', nbMipMaps: 'int' },
} as const);
export const SphereProbeArea = engineClass('light.SphereProbeArea', { center: 'object', radius: 'float' });
export const LightControl = engineClass('scene.control.LightControl', {
  ...control,
  light: 'object',
  invertAxisDirection: 'boolean',
});

export const CameraControl = engineClass('scene.control.CameraControl', { ...control, camera: 'object' });
export const Camera = engineClass('renderer.Camera', {
  name: 'string',
  location: 'object',
  rotation: 'object',
  width: 'int',
  height: 'int',
  frustumNear: 'float',
  frustumFar: 'float',
  frustumLeft: 'float',
  frustumRight: 'float',
  frustumTop: 'float',
  frustumBottom: 'float',
});
