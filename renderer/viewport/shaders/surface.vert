// Morphs and skins as the engine does: normals turn with the skinning matrix itself.
#include <common>
#include <morphtarget_pars_vertex>
#include <skinning_pars_vertex>

attribute vec4 surfaceTangent;
attribute vec4 surfaceColor;
attribute vec2 secondUv;

#ifdef NORMAL_LINES
  // 0 at the foot of each line and 1 at its tip.
  attribute float tip;
  uniform float lineLength;
#endif

uniform float PointSize;

varying vec3 worldPosition;
varying vec3 worldNormal;
varying vec4 worldTangent;
varying vec4 vertexColor;
varying vec2 texCoord;
varying vec2 texCoord2;

void main() {
  vec3 objectNormal = normal;
  vec3 transformed = position;
  #include <morphnormal_vertex>
  #include <morphtarget_vertex>
  #include <skinbase_vertex>
  #include <skinnormal_vertex>
  #include <skinning_vertex>
  vec3 objectTangent = surfaceTangent.xyz;
  #ifdef USE_SKINNING
    objectTangent = mat3(skinMatrix) * objectTangent;
  #endif

  mat4 world = modelMatrix;
  #ifdef USE_INSTANCING
    world = instanceMatrix;
  #endif

  mat3 turnNormals = transpose(inverse(mat3(world)));
  worldPosition = (world * vec4(transformed, 1.0)).xyz;
  worldNormal = normalize(turnNormals * objectNormal);
  worldTangent = vec4(turnNormals * objectTangent, surfaceTangent.w);
  vertexColor = surfaceColor;
  texCoord = uv;
  texCoord2 = secondUv;
  #ifdef NORMAL_LINES
    worldPosition += worldNormal * tip * lineLength;
  #endif
  gl_Position = projectionMatrix * viewMatrix * vec4(worldPosition, 1.0);
  #ifdef IN_SKY
    gl_Position.z = gl_Position.w * 0.999999;
  #endif
  gl_PointSize = PointSize;
}
