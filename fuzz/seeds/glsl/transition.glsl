uniform vec2 way /* = vec2(0.0, 1.0) */;
vec4 transition(vec2 uv) { return getFromColor(uv + way * progress * ratio); }
