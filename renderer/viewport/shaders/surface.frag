// The shading rules of the engine's stock materials, in linear light. One of PBR, PHONG and UNLIT is defined, and
// HAS_<name> for each map and switch that is set. Back faces keep the front's normal, as in the engine.
#include <common>

varying vec3 worldPosition;
varying vec3 worldNormal;
varying vec4 worldTangent;
varying vec4 vertexColor;
varying vec2 texCoord;
varying vec2 texCoord2;

uniform vec4 BaseColor, Emissive, Specular, Ambient;
uniform float Metallic, Roughness, Glossiness, Shininess;
uniform float EmissivePower, EmissiveIntensity, NormalType, NormalScale, AoStrength, AlphaDiscardThreshold;
uniform sampler2D BaseColorMap, MetallicRoughnessMap, MetallicMap, RoughnessMap, NormalMap, EmissiveMap;
uniform sampler2D SpecularGlossinessMap, SpecularMap, GlossinessMap, LightMap, AlphaMap;
uniform float opaque;

uniform int lightCount;
uniform vec3 lightColors[MOST_LIGHTS];
// Where it is and one over its range; or, with w below zero, the way towards a sun.
uniform vec4 lightPlaces[MOST_LIGHTS];
uniform vec3 spotDirections[MOST_LIGHTS];
// The cosines of the outer and inner angle.
uniform vec2 spotCones[MOST_LIGHTS];
uniform vec3 skyColor, groundColor;

// The way to a light, and the share of it that arrives.
vec4 reach(int light) {
  vec4 place = lightPlaces[light];
  if (place.w < 0.0) return vec4(place.xyz, 1.0);
  vec3 toLight = place.xyz - worldPosition;
  float away = length(toLight);
  float falloff = saturate((1.0 - place.w * away) / (1.0 + place.w * away * away));
  vec2 cone = spotCones[light];
  float inCone = saturate((dot(-toLight / away, spotDirections[light]) - cone.x) / (cone.y - cone.x));
  return vec4(toLight / away, falloff * pow4(inCone));
}

// Stands in for the game's light probe: a sky over a ground, whose horizon blurs with roughness.
vec3 surroundings(vec3 direction, float blur) {
  return mix(groundColor, skyColor, smoothstep(-0.1 - blur, 0.1 + blur, direction.y));
}

vec3 shadingNormal() {
  vec3 normal = normalize(worldNormal);
  #ifdef HAS_NormalMap
    vec3 tangent = normalize(worldTangent.xyz);
    vec3 bump = (texture(NormalMap, texCoord).xyz * 2.0 - 1.0) * vec3(NormalScale, NormalScale * NormalType, 1.0);
    normal = normalize(mat3(tangent, worldTangent.w * cross(normal, tangent), normal) * bump);
  #endif
  return normal;
}

vec3 lightMap() {
  #if !defined(HAS_LightMap)
    return vec3(1.0);
  #elif defined(HAS_SeparateTexCoord)
    return texture(LightMap, texCoord2).rgb;
  #else
    return texture(LightMap, texCoord).rgb;
  #endif
}

float highlight(vec3 normal, vec3 halfway, float facingLight, float facingEye, float roughness) {
  float width = roughness * roughness;
  // jME 3.9 widens a highlight that would fall between two pixels.
  vec3 alongX = dFdx(normal), alongY = dFdy(normal);
  width = sqrt(width * width + min(dot(alongX, alongX) + dot(alongY, alongY), 0.18));
  float facets = pow2(width) / (PI * pow2(pow2(max(dot(normal, halfway), 0.0)) * (pow2(width) - 1.0) + 1.0));
  vec2 facing = vec2(facingLight, facingEye);
  vec2 unmasked = facing + sqrt(facing * facing * (1.0 - width / 2.0) + width / 2.0);
  return facets * facingLight / max(unmasked.x * unmasked.y, 0.01);
}

vec3 shadePbr(vec3 albedo, vec3 normal, vec3 toEye) {
  vec3 packedMaps = vec3(1.0);
  #ifdef HAS_MetallicRoughnessMap
    packedMaps = texture(MetallicRoughnessMap, texCoord).rgb;
  #else
    #ifdef HAS_RoughnessMap
      packedMaps.g = texture(RoughnessMap, texCoord).r;
    #endif
    #ifdef HAS_MetallicMap
      packedMaps.b = texture(MetallicMap, texCoord).r;
    #endif
  #endif
  float roughness = packedMaps.g * max(Roughness, 1e-4);
  float metallic = packedMaps.b * Metallic;
  vec3 diffuse = albedo * (1.0 - metallic);
  vec3 reflectance = mix(vec3(0.04), albedo, metallic);
  #ifdef HAS_UseSpecGloss
    vec4 gloss = vec4(Specular.rgb, Glossiness);
    #ifdef HAS_SpecularGlossinessMap
      gloss *= texture(SpecularGlossinessMap, texCoord);
    #else
      #ifdef HAS_SpecularMap
        gloss.rgb *= texture(SpecularMap, texCoord).rgb;
      #endif
      #ifdef HAS_GlossinessMap
        gloss.a *= texture(GlossinessMap, texCoord).r;
      #endif
    #endif
    diffuse = albedo;
    reflectance = gloss.rgb;
    roughness = 1.0 - gloss.a;
  #endif

  float facingEye = max(dot(normal, toEye), 0.0);
  vec3 color = vec3(0.0);
  for (int light = 0; light < lightCount; light++) {
    vec4 toLight = reach(light);
    vec3 halfway = normalize(toLight.xyz + toEye);
    float facingLight = max(dot(normal, toLight.xyz), 0.0);
    vec3 fresnel = F_Schlick(reflectance, 1.0, max(dot(toEye, halfway), 0.0));
    vec3 shine = fresnel * highlight(normal, halfway, facingLight, facingEye, roughness);
    color += (diffuse * facingLight + shine) * lightColors[light] * toLight.w;
  }

  float occlusion = 1.0;
  #if defined(HAS_AoPackedInMRMap)
    occlusion = packedMaps.r;
  #elif defined(HAS_LightMapAsAOMap)
    occlusion = lightMap().r;
  #elif defined(HAS_LightMap)
    color += diffuse * lightMap();
  #endif
  vec3 mirrored = F_Schlick(reflectance, 1.0 - roughness, mix(facingEye, 1.0, roughness));
  vec3 ambient = diffuse * surroundings(normal, 1.2) + mirrored * surroundings(reflect(-toEye, normal), roughness);
  color += ambient * mix(1.0, occlusion, AoStrength);

  vec4 glow = Emissive;
  #ifdef HAS_EmissiveMap
    glow *= texture(EmissiveMap, texCoord);
  #endif
  return color + glow.rgb * pow(glow.a, EmissivePower) * EmissiveIntensity;
}

vec3 shadePhong(vec3 albedo, vec3 normal, vec3 toEye) {
  vec3 shineColor = Specular.rgb;
  #ifdef HAS_SpecularMap
    shineColor *= texture(SpecularMap, texCoord).rgb;
  #endif
  vec3 color = Ambient.rgb * albedo * (skyColor + groundColor) / 2.0;
  for (int light = 0; light < lightCount; light++) {
    vec4 toLight = reach(light);
    float facingLight = max(dot(normal, toLight.xyz), 0.0);
    float shine = Shininess > 1.0 ? pow(max(dot(reflect(-toLight.xyz, normal), toEye), 0.0), Shininess) : 0.0;
    color += (albedo * BaseColor.rgb + shineColor * shine) * facingLight * lightColors[light] * toLight.w;
  }
  return color * lightMap();
}

void main() {
  vec4 albedo = vec4(1.0);
  #ifdef HAS_BaseColorMap
    albedo = texture(BaseColorMap, texCoord);
  #endif
  #ifdef HAS_UseVertexColor
    albedo *= vertexColor;
  #endif
  #ifdef HAS_AlphaMap
    albedo.a *= texture(AlphaMap, texCoord).r;
  #endif
  float alpha = albedo.a * BaseColor.a;
  if (alpha < AlphaDiscardThreshold) discard;

  vec3 toEye = normalize(cameraPosition - worldPosition);
  #if defined(PBR)
    vec3 color = shadePbr(albedo.rgb * BaseColor.rgb, shadingNormal(), toEye);
  #elif defined(PHONG)
    vec3 color = shadePhong(albedo.rgb, shadingNormal(), toEye);
  #else
    vec3 color = albedo.rgb * BaseColor.rgb * lightMap();
  #endif
  gl_FragColor = vec4(color, max(alpha, opaque));
}
