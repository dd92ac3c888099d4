uniform vec3 center;
uniform float radius;
uniform float cell;
varying vec2 ground;

// How much of the pixel lines this far apart cover. They fade out before they get dense enough to shimmer.
float lines(float spacing) {
  vec2 perPixel = fwidth(ground) / spacing;
  vec2 cover = 1.0 - min(abs(fract(ground / spacing + 0.5) - 0.5) / perPixel, 1.0);
  return max(cover.x, cover.y) * (1.0 - smoothstep(0.05, 0.3, max(perPixel.x, perPixel.y)));
}

void main() {
  vec2 onAxis = 1.0 - min(abs(ground) / fwidth(ground), 1.0);
  vec4 color = vec4(vec3(0.25), max(0.2 * lines(cell), 0.42 * lines(cell * 10.0)));
  color = mix(color, vec4(0.75, 0.09, 0.1, 0.7), onAxis.y);
  color = mix(color, vec4(0.08, 0.25, 0.85, 0.7), onAxis.x);
  gl_FragColor = vec4(color.rgb, color.a * (1.0 - smoothstep(0.25, 1.0, distance(ground, center.xz) / radius)));
}
