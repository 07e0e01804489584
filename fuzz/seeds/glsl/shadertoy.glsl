void mainImage(out vec4 o, in vec2 p) { o = texelFetch(iChannel0, ivec2(p), 0) * iChannelResolution[0].x + iMouse; }
