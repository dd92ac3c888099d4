// Points, quads and trails, sized and textured as the engine and the Java helper do it.
attribute vec3 place;
attribute vec3 velocity;
// Its age, its life, and its random number.
attribute vec3 clock;

uniform vec2 sizes;
uniform vec4 startColor;
uniform vec4 endColor;
uniform vec2 cells;
uniform float turns;
uniform vec3 gravity;
uniform float trailSeconds;
uniform float viewHeight;

varying vec4 tint;
varying vec2 texCoord;

void main() {
  float share = clock.x / clock.y;
  float size = mix(sizes.x, sizes.y, share);
  float cell = floor(share * cells.x * cells.y);
  vec2 inCell = position.xy;
  vec4 seen = viewMatrix * vec4(place, 1.0);
  tint = mix(startColor, endColor, share);

  #if defined(POINTS)
    float pixels = size * projectionMatrix[1][1] * viewHeight / length(seen.xyz) / 2.0;
    gl_PointSize = max(1.0, pixels);
    tint.a *= min(1.0, pixels);
  #elif defined(QUADS)
    float angle = turns * clock.z * 6.2832;
    seen.xy += mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * (position.xy - 0.5) * size;
  #else
    // Under steady gravity, where a particle has been follows from where it is.
    float ago = position.y * min(trailSeconds, clock.x);
    vec3 earlier = velocity - gravity * ago;
    vec3 across = normalize(cross(cameraPosition - place, earlier) + 1e-9);
    seen = viewMatrix * vec4(place - (velocity + earlier) * ago / 2.0 + across * (position.x - 0.5) * size, 1.0);
    inCell.y = 0.5 - position.y / 2.0;
  #endif

  texCoord = (vec2(mod(cell, cells.x), floor(cell / cells.x)) + inCell) / cells;
  gl_Position = projectionMatrix * seen;
}
