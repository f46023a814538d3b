import package::lights::LIGHTS;

@group(constants::GROUP) @binding(0) var<uniform> colors: array<vec4f, LIGHTS>;

@fragment
fn main(@location(0) depth: f32) -> @location(0) vec4f {
  var color = colors[LIGHTS - 1];
  @if(FOG && SOFT) color *= smoothstep(1, 0, depth);
  @elif(FOG) color *= 1 - depth;
  @if(DEBUG) color.g = 1;
  return color;
}
