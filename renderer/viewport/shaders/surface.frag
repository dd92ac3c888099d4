// The shading rules of the engine's stock materials, in linear light. One of PBR, BAKED, PHONG and UNLIT is defined, and
// HAS_<name> for each map and switch that is set. BAKED follows resources/shaders/LightMapped.frag.
// Back faces keep the front's normal, as in the engine.
#include <common>

varying vec3 worldPosition;
varying vec3 worldNormal;
varying vec4 worldTangent;
varying vec4 vertexColor;
varying vec2 texCoord;
varying vec2 texCoord2;

uniform vec4 BaseColor, Emissive, Specular, Ambient;
uniform float Metallic, Roughness, Glossiness, Shininess;
uniform float EmissivePower, EmissiveIntensity, NormalType, NormalScale, AoStrength, LightMapStrength, AlphaDiscardThreshold;
uniform sampler2D BaseColorMap, MetallicRoughnessMap, MetallicMap, RoughnessMap, NormalMap, EmissiveMap;
uniform sampler2D SpecularGlossinessMap, SpecularMap, GlossinessMap, LightMap, LightDirectionMap, AlphaMap;
uniform float opaque;

uniform int lightCount;
// With w set, light maps hold its light already.
uniform vec4 lightColors[MOST_LIGHTS];
// Where it is and one over its range; or, with w below zero, the way towards a sun.
uniform vec4 lightPlaces[MOST_LIGHTS];
uniform vec3 spotDirections[MOST_LIGHTS];
// The cosines of the outer and inner angle.
uniform vec2 spotCones[MOST_LIGHTS];
// The sum of the ambient lights, and in w their number.
uniform vec4 ambient;
uniform vec3 harmonics[9];
uniform int probeCount;
uniform samplerCube reflections[2];
uniform float roughestLevels[2];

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

vec3 matteLightOfProbes(vec3 n) {
  vec3 sum = harmonics[0] + harmonics[1] * n.y + harmonics[2] * n.z + harmonics[3] * n.x;
  sum += harmonics[4] * n.x * n.y + harmonics[5] * n.y * n.z + harmonics[7] * n.z * n.x;
  return max(sum + harmonics[6] * (3.0 * n.z * n.z - 1.0) + harmonics[8] * (n.x * n.x - n.y * n.y), 0.0);
}

vec3 reflectionOfProbes(vec3 normal, vec3 toEye, float roughness) {
  // A rough surface reflects more of what is straight above it.
  float width = roughness * roughness;
  vec3 way = mix(normal, reflect(-toEye, normal), (1.0 - width) * (sqrt(max(1.0 - width, 0.0)) + width));
  vec3 sum = vec3(0.0);
  if (probeCount > 0) sum += textureLod(reflections[0], way, sqrt(roughness) * roughestLevels[0]).rgb;
  if (probeCount > 1) sum += textureLod(reflections[1], way, sqrt(roughness) * roughestLevels[1]).rgb;
  return sum / float(max(probeCount, 1));
}

// Gives the share of its surroundings that a surface mirrors, by Brian Karis's fit, which the engine uses.
vec3 mirroring(vec3 reflectance, float roughness, float facingEye) {
  float gloss = 1.0 - roughness;
  float grazing = 1.04 * (gloss * min(gloss * gloss, exp2(-9.28 * facingEye)) + 0.0425 - 0.0275 * roughness);
  return reflectance * (1.04 - 0.572 * roughness - grazing) + grazing + 0.022 * roughness - 0.04;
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
  #elif defined(BAKED)
    vec3 stored = pow2(texture(LightMap, texCoord2).rgb);
    return LightMapStrength * stored / max(1.0 - stored, 0.004);
  #elif defined(HAS_SeparateTexCoord)
    return texture(LightMap, texCoord2).rgb;
  #else
    return texture(LightMap, texCoord).rgb;
  #endif
}

float highlight(vec3 normal, vec3 halfway, float facingLight, float facingEye, float roughness) {
  float width = roughness * roughness;
  #ifdef BAKED
    width = max(width, 0.01);
  #else
    // jME 3.9 widens a highlight that would fall between two pixels.
    vec3 alongX = dFdx(normal), alongY = dFdy(normal);
    width = sqrt(width * width + min(dot(alongX, alongX) + dot(alongY, alongY), 0.18));
  #endif
  float facets = pow2(width) / (PI * pow2(pow2(max(dot(normal, halfway), 0.0)) * (pow2(width) - 1.0) + 1.0));
  vec2 facing = vec2(facingLight, facingEye);
  vec2 unmasked = facing + sqrt(facing * facing * (1.0 - width / 2.0) + width / 2.0);
  return facets * facingLight / max(unmasked.x * unmasked.y, 0.01);
}

float brightness(vec3 color) {
  return dot(color, vec3(0.2126, 0.7152, 0.0722)) + 1e-5;
}

// Gives the share of the baked light that a bumped normal gets.
float relief(vec3 normal) {
  #if defined(HAS_NormalMap) && defined(HAS_LightDirectionMap)
    vec3 plain = normalize(worldNormal), right = dFdx(worldPosition), up = dFdy(worldPosition);
    vec2 uvRight = dFdx(texCoord2), uvUp = dFdy(texCoord2);
    float side = uvRight.x * uvUp.y < uvRight.y * uvUp.x ? -1.0 : 1.0;
    vec2 slope = side * (texture(LightDirectionMap, texCoord2).rg * 255.0 - 128.0) / 64.0;
    vec3 towardsLight = slope.x * normalize(right * uvUp.y - up * uvRight.y + 1e-15);
    towardsLight += slope.y * normalize(up * uvRight.x - right * uvUp.x + 1e-15);
    return max(0.25 + 0.75 * dot(plain, normal) + dot(towardsLight, normal - plain), 0.0);
  #else
    return 1.0;
  #endif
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

  float facingEye = clamp(abs(dot(normal, toEye)), 0.001, 1.0);
  vec3 color = vec3(0.0), baked = vec3(0.0);
  #if defined(BAKED) && defined(HAS_LightMap)
    baked = lightMap();
  #endif
  for (int light = 0; light < lightCount; light++) {
    vec4 toLight = reach(light);
    vec3 halfway = normalize(toLight.xyz + toEye);
    float facingLight = max(dot(normal, toLight.xyz), 0.0);
    vec3 fresnel = F_Schlick(reflectance, 1.0, max(dot(toEye, halfway), 0.0));
    vec3 shine = fresnel * highlight(normal, halfway, facingLight, facingEye, roughness);
    vec3 arriving = lightColors[light].rgb * toLight.w;
    #ifdef BAKED
      if (lightColors[light].w > 0.0) {
        float unshadowed = brightness(arriving * max(dot(normalize(worldNormal), toLight.xyz), 0.0));
        color += shine * arriving * smoothstep(0.4, 0.9, brightness(baked) / unshadowed);
        continue;
      }
    #endif
    color += (diffuse * facingLight + shine) * arriving;
  }

  vec3 matte = matteLightOfProbes(normal), mirrored = reflectionOfProbes(normal, toEye, roughness);
  #ifdef BAKED
    baked *= relief(normal);
    float seen = min(brightness(baked) / brightness(matte), 1.0);
    mirrored = mirrored * seen + max(baked - matte * seen, 0.0) * roughness * 0.5;
    color += diffuse * baked + mirroring(reflectance, roughness, facingEye) * mirrored;
  #else
    float occlusion = 1.0;
    #if defined(HAS_AoPackedInMRMap)
      occlusion = packedMaps.r;
    #elif defined(HAS_LightMapAsAOMap)
      occlusion = lightMap().r;
    #elif defined(HAS_LightMap)
      color += diffuse * lightMap();
    #endif
    vec3 ofProbes = diffuse * matte + mirroring(reflectance, roughness, facingEye) * mirrored;
    color += ofProbes * mix(1.0, occlusion, AoStrength) * (ambient.w > 0.0 ? ambient.rgb : vec3(1.0));
  #endif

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
  vec3 color = Ambient.rgb * albedo * ambient.rgb;
  for (int light = 0; light < lightCount; light++) {
    vec4 toLight = reach(light);
    float facingLight = max(dot(normal, toLight.xyz), 0.0);
    float shine = Shininess > 1.0 ? pow(max(dot(reflect(-toLight.xyz, normal), toEye), 0.0), Shininess) : 0.0;
    color += (albedo * BaseColor.rgb + shineColor * shine) * facingLight * lightColors[light].rgb * toLight.w;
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
  #if defined(PBR) || defined(BAKED)
    vec3 color = shadePbr(albedo.rgb * BaseColor.rgb, shadingNormal(), toEye);
  #elif defined(PHONG)
    vec3 color = shadePhong(albedo.rgb, shadingNormal(), toEye);
  #else
    vec3 color = albedo.rgb * BaseColor.rgb * lightMap();
  #endif
  gl_FragColor = vec4(color, max(alpha, opaque));
}
