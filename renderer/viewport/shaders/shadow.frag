// Both passes of the engine's shadows. They cut out by the colour map's alpha alone, and know nothing of blending.
varying vec3 worldPosition;
varying vec2 texCoord;

uniform sampler2D BaseColorMap;
uniform float threshold;

#ifdef RECEIVES
  uniform highp sampler2DShadow shadowMaps[3];
  uniform mat4 toShadowMaps[3];
  uniform float splitEnds[3];

  // The share of all its light that a surface loses in the shade.
  const float INTENSITY = 0.7;

  float sunlight(highp sampler2DShadow map, mat4 toMap) {
    vec3 place = (toMap * vec4(worldPosition, 1.0)).xyz;
    return max(abs(place.x), abs(place.y)) > 1.0 ? 1.0 : textureLod(map, min(place / 2.0 + 0.5, 1.0), 0.0);
  }
#endif

void main() {
  if (texture(BaseColorMap, texCoord).a <= threshold) discard;
  gl_FragColor = vec4(1.0);
  #ifdef RECEIVES
    float depth = -(viewMatrix * vec4(worldPosition, 1.0)).z;
    float lit;
    if (depth < splitEnds[0]) lit = sunlight(shadowMaps[0], toShadowMaps[0]);
    else if (depth < splitEnds[1]) lit = sunlight(shadowMaps[1], toShadowMaps[1]);
    else lit = sunlight(shadowMaps[2], toShadowMaps[2]);
    gl_FragColor.rgb = vec3(mix(1.0 - INTENSITY, 1.0, lit));
  #endif
}
