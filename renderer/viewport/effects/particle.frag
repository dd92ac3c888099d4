uniform sampler2D sprite;
uniform bool hasSprite;
uniform vec2 cells;

varying vec4 tint;
varying vec2 texCoord;

void main() {
  if (tint.a <= 0.01) discard;
  vec2 at = texCoord;
  #ifdef POINTS
    at += gl_PointCoord / cells;
  #endif
  gl_FragColor = hasSprite ? tint * texture(sprite, at) : tint;
}
