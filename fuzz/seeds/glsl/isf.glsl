/*{ "INPUTS": [{ "NAME": "a", "TYPE": "image" }, { "NAME": "c", "TYPE": "color", "DEFAULT": [1, 0, 0, 1] },
{ "NAME": "n", "TYPE": "long", "VALUES": [0, 2], "LABELS": ["x", "y"], "DEFAULT": 2 },
{ "NAME": "f", "TYPE": "float", "MIN": 0, "MAX": 1 }], "PASSES": [{ "TARGET": "t" }] }*/
void main() { gl_FragColor = IMG_THIS_PIXEL(a) * c * TIME * f; }
