// The picture was blended in linear light, as in the engine. The page wants sRGB, multiplied by alpha afterwards.
uniform sampler2D picture;
varying vec2 texCoord;

void main() {
  vec4 blended = texture(picture, texCoord);
  float cover = max(blended.a, max(blended.r, max(blended.g, blended.b)));
  vec3 color = cover > 0.0 ? blended.rgb / cover : vec3(0.0);
  gl_FragColor = vec4(sRGBTransferOETF(vec4(color, 1.0)).rgb * cover, cover);
}
