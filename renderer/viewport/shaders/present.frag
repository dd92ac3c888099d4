// The picture was blended in linear light, as in the engine. The page wants sRGB, multiplied by alpha afterwards.
uniform sampler2D picture;
// Where the selection is. It gets an outline, because a tint would hide the colours that are being edited.
uniform sampler2D selection;
uniform vec2 outlineWidth;
// The contrast is adjusted to the right of the split.
uniform float split;
uniform vec2 range;
uniform vec3 exponents;
uniform vec3 scales;
uniform float distortion;
varying vec2 texCoord;

const vec4 OUTLINE = vec4(1.0, 0.62, 0.16, 1.0);

float outline() {
  float around = 0.0;
  for (int i = 0; i < 8; i++) {
    float angle = float(i) * 0.7854;
    around += texture(selection, texCoord + vec2(cos(angle), sin(angle)) * outlineWidth).a;
  }
  return min(1.0, around / 2.0) * (1.0 - texture(selection, texCoord).a);
}

vec3 adjusted(vec3 color) {
  // The engine's filters read a buffer whose floats have 6, 6 and 5 bits after the point, which shows as banding.
  color = uintBitsToFloat(floatBitsToUint(color) & (uvec3(0xffffffffu) << uvec3(17, 17, 18)));
  return pow(max((color - range.x) / (range.y - range.x), 0.0), exponents) * scales;
}

// A barrel, which the lens of a viewer straightens again. From -1 to 1.
vec2 throughLens() {
  vec2 size = vec2(textureSize(picture, 0));
  vec2 point = 2.0 * texCoord - 1.0;
  vec2 circular = point * size / max(size.x, size.y);
  return point * (1.0 + distortion * dot(circular, circular));
}

void main() {
  vec2 point = throughLens();
  vec4 blended = texture(picture, distortion > 0.0 ? point / 2.0 + 0.5 : texCoord);
  float cover = min(1.0, max(blended.a, max(blended.r, max(blended.g, blended.b))));
  vec3 color = cover > 0.0 ? blended.rgb / cover : vec3(0.0);
  if (texCoord.x >= split) color = adjusted(color);
  gl_FragColor = vec4(sRGBTransferOETF(vec4(min(color, 1.0), 1.0)).rgb * cover, cover);
  if (outlineWidth.x > 0.0) gl_FragColor = mix(gl_FragColor, OUTLINE, outline());
  if (max(abs(point.x), abs(point.y)) > 1.0) gl_FragColor = vec4(0.0, 0.0, 0.0, 1.0);
}
