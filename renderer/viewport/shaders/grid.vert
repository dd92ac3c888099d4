uniform vec3 center;
uniform float radius;
varying vec2 ground;

void main() {
  ground = center.xz + position.xy * radius;
  // Slightly below zero, so that a floor of the model does not flicker against it.
  gl_Position = projectionMatrix * viewMatrix * vec4(ground.x, radius * -2e-4, ground.y, 1.0);
}
