/*{ "ISFVSN": "2", "INPUTS": [{ "NAME": "level", "TYPE": "float", "MIN": 0, "MAX": 3, "DEFAULT": 2 }] }*/
void main() { gl_FragColor = vec4(RENDERSIZE, level, TIME); }
