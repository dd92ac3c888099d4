// The picture was blended in linear light, as in the engine. The page wants sRGB, multiplied by alpha afterwards.
uniform sampler2D picture;
// Where the selection is. It gets an outline, because a tint would hide the colours that are being edited.
uniform sampler2D selection;
uniform vec2 outlineWidth;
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

void main() {
  vec4 blended = texture(picture, texCoord);
  float cover = max(blended.a, max(blended.r, max(blended.g, blended.b)));
  vec3 color = cover > 0.0 ? blended.rgb / cover : vec3(0.0);
  gl_FragColor = vec4(sRGBTransferOETF(vec4(color, 1.0)).rgb * cover, cover);
  if (outlineWidth.x > 0.0) gl_FragColor = mix(gl_FragColor, OUTLINE, outline());
}
