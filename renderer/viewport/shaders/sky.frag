uniform samplerCube sky;
varying vec3 direction;

void main() {
  gl_FragColor = vec4(texture(sky, direction).rgb, 1.0);
}
