// Written by jME Asset Studio. Matte light comes from the light map. Suns, probes and baked lamps add only reflections,
// and the game's own lamps add their whole light.
#import "Common/ShaderLib/GLSLCompat.glsllib"
#import "Common/ShaderLib/PBR.glsllib"
#import "Common/ShaderLib/Lighting.glsllib"

varying vec3 wPosition;
varying vec3 wNormal;
varying vec2 texCoord;
varying vec4 Color;
#ifdef NORMALMAP
    varying vec4 wTangent;
#endif
#ifdef SEPARATE_TEXCOORD
    varying vec2 texCoord2;
#endif

uniform vec3 g_CameraPosition;
uniform vec4 g_LightData[NB_LIGHTS];
#if NB_PROBES >= 1
    uniform mat4 g_LightProbeData;
    uniform vec3 g_ShCoeffs[9];
    uniform samplerCube g_PrefEnvMap;
#endif
#if NB_PROBES >= 2
    uniform mat4 g_LightProbeData2;
    uniform vec3 g_ShCoeffs2[9];
    uniform samplerCube g_PrefEnvMap2;
#endif

uniform vec4 m_Emissive;
uniform float m_Metallic, m_Roughness, m_NormalType, m_NormalScale, m_AlphaDiscardThreshold;
uniform float m_EmissivePower, m_EmissiveIntensity, m_LightMapStrength;
uniform sampler2D m_BaseColorMap, m_MetallicRoughnessMap, m_MetallicMap, m_RoughnessMap, m_NormalMap;
uniform sampler2D m_EmissiveMap, m_LightMap, m_LightDirectionMap;

float brightness(vec3 color) {
    return dot(color, vec3(0.2126, 0.7152, 0.0722)) + 1e-5;
}

vec3 shadingNormal(vec3 plain) {
    #ifdef NORMALMAP
        vec3 tangent = normalize(wTangent.xyz);
        vec3 bump = (texture2D(m_NormalMap, texCoord).xyz * 2.0 - 1.0) * vec3(m_NormalScale, m_NormalScale * m_NormalType, 1.0);
        return normalize(mat3(tangent, wTangent.w * cross(plain, tangent), plain) * bump);
    #else
        return plain;
    #endif
}

vec2 roughnessAndMetal() {
    vec2 values = vec2(max(m_Roughness, 1e-4), m_Metallic);
    #ifdef PACKED_MAP
        values *= texture2D(m_MetallicRoughnessMap, texCoord).gb;
    #else
        #ifdef ROUGHNESS_MAP
            values.x *= texture2D(m_RoughnessMap, texCoord).r;
        #endif
        #ifdef METALLIC_MAP
            values.y *= texture2D(m_MetallicMap, texCoord).r;
        #endif
    #endif
    return values;
}

vec3 bakedLight() {
    #ifdef SEPARATE_TEXCOORD
        vec3 stored = texture2D(m_LightMap, texCoord2).rgb;
        return m_LightMapStrength * stored * stored / max(1.0 - stored * stored, 0.004);
    #else
        return vec3(0.0);
    #endif
}

// Gives the share of the baked light that a bumped normal gets.
float relief(vec3 plain, vec3 normal) {
    #if defined(NORMALMAP) && defined(DIRECTION_MAP) && defined(SEPARATE_TEXCOORD)
        vec3 right = dFdx(wPosition), up = dFdy(wPosition);
        vec2 uvRight = dFdx(texCoord2), uvUp = dFdy(texCoord2);
        float side = uvRight.x * uvUp.y < uvRight.y * uvUp.x ? -1.0 : 1.0;
        vec3 alongU = normalize(right * uvUp.y - up * uvRight.y + 1e-15) * side;
        vec3 alongV = normalize(up * uvRight.x - right * uvUp.x + 1e-15) * side;
        vec2 slope = (texture2D(m_LightDirectionMap, texCoord2).rg * 255.0 - 128.0) / 64.0;
        return max(0.25 + 0.75 * dot(plain, normal) + dot(slope.x * alongU + slope.y * alongV, normal - plain), 0.0);
    #else
        return 1.0;
    #endif
}

// Gives what the surface mirrors. The probe counts only as far as the light map says that its light gets here.
vec3 surroundings(vec3 baked, vec3 normal, vec3 toEye, float roughness) {
    vec3 open = vec3(0.0), mirrored = vec3(0.0);
    vec3 way = getSpecularDominantDir(normal, reflect(-toEye, normal), roughness * roughness);
    #if NB_PROBES >= 1
        open = sphericalHarmonics(normal, g_ShCoeffs);
        mirrored = textureCubeLod(g_PrefEnvMap, way, sqrt(roughness) * (floor(g_LightProbeData[3].w) - 1.0)).rgb;
    #endif
    #if NB_PROBES >= 2
        open = mix(open, sphericalHarmonics(normal, g_ShCoeffs2), 0.5);
        mirrored = mix(mirrored, textureCubeLod(g_PrefEnvMap2, way, sqrt(roughness) * (floor(g_LightProbeData2[3].w) - 1.0)).rgb, 0.5);
    #endif
    float seen = min(brightness(baked) / brightness(open), 1.0);
    return mirrored * seen + max(baked - open * seen, 0.0) * roughness * 0.5;
}

// The studio marks a lamp whose light is in the map by a range that ends in 0.037.
bool isBaked(float kind, float inverseRange) {
    float range = 1.0 / max(inverseRange, 1e-9);
    return kind < 0.5 || (inverseRange > 0.0 && abs(fract(range * 10.0) - 0.37) < range * 1e-5);
}

void main() {
    vec4 albedo = Color;
    #ifdef BASECOLORMAP
        albedo *= texture2D(m_BaseColorMap, texCoord);
    #endif
    vec3 plain = normalize(wNormal), normal = shadingNormal(plain), toEye = normalize(g_CameraPosition - wPosition);
    vec3 unbumped = bakedLight(), baked = unbumped * relief(plain, normal);
    #ifdef DISCARD_ALPHA
        if (albedo.a < m_AlphaDiscardThreshold) discard;
    #endif
    vec2 finish = roughnessAndMetal();
    vec3 diffuse = albedo.rgb * (1.0 - finish.y), reflectance = mix(vec3(0.04), albedo.rgb, finish.y);
    float facingEye = clamp(abs(dot(normal, toEye)), 0.001, 1.0);

    vec3 mirroring = integrateBRDFApprox(reflectance, finish.x, facingEye);
    vec3 color = diffuse * baked + mirroring * surroundings(baked, normal, toEye, finish.x);
    #if defined(EMISSIVE) || defined(EMISSIVE_MAP)
        vec4 glow = vec4(1.0);
        #ifdef EMISSIVE
            glow = m_Emissive;
        #endif
        #ifdef EMISSIVE_MAP
            glow *= texture2D(m_EmissiveMap, texCoord);
        #endif
        color += glow.rgb * pow(glow.a, m_EmissivePower) * m_EmissiveIntensity;
    #endif
    // The engine draws once more for each further lamp. Only the probe, which those passes lack, tells them from the first.
    #if NB_PROBES >= 1
        if (g_LightProbeData[3].w < 0.0) color = vec3(0.0);
    #endif

    for (int i = 0; i < NB_LIGHTS; i += 3) {
        vec4 lamp = g_LightData[i], toLamp;
        if (lamp.r + lamp.g + lamp.b == 0.0) continue;
        vec3 offset, matte, shine;
        lightComputeDir(wPosition, lamp.w, g_LightData[i + 1], toLamp, offset);
        vec3 arriving = lamp.rgb * toLamp.w * (lamp.w > 1.0 ? computeSpotFalloff(g_LightData[i + 2], offset) : 1.0);
        PBR_ComputeDirectLight(normal, toLamp.xyz, toEye, arriving, reflectance, max(finish.x, 0.1), facingEye, matte, shine);
        // Where the map has less light than this lamp alone would give, the lamp is hidden, and so is its highlight.
        float unshadowed = smoothstep(0.4, 0.9, brightness(unbumped) / brightness(arriving * max(dot(plain, toLamp.xyz), 0.0)));
        color += isBaked(lamp.w, g_LightData[i + 1].w) ? shine * unshadowed : diffuse * matte + shine;
    }
    gl_FragColor = vec4(color, albedo.a);
}
