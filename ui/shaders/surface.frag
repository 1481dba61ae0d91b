in vec3 place;
in vec3 facing;
in float share; /* of the map's range */

uniform vec3 eye;
uniform vec3 paint;
uniform int look;
uniform float stripes;      /* over half a turn */
uniform vec3 stack;         /* the axis of the zebra's rings */
uniform vec3 lamps, zenith; /* along the lamps of the highlight lines, and square to them */
uniform vec3 ramp[33];

out vec4 colour;

const float PI = 3.14159265;
const int ZEBRA = 1, HIGHLIGHTS = 2, MAP = 3;

/* The share of a pixel that a square wave of period 1 covers, from the wave's integral. */
float bands (float phase, float change)
{
    float width = max (change, 1e-4);
    vec2 ends = abs (fract (phase + vec2 (-0.5, 0.5) * width) - 0.5);
    return 0.5 + 0.5 * (ends.x - ends.y) / width;
}

/* The surface mirrors rings of light that are stacked round an axis across the view. */
float zebra (vec3 mirrored)
{
    float phase = asin (clamp (dot (mirrored, stack), -1.0, 1.0)) / PI * stripes + 0.25;
    return bands (phase, fwidth (phase));
}

/* Lit where the normal, drawn out, meets one of the lamps that line a cylinder round the scene. */
float highlights (vec3 normal)
{
    vec3 side = cross (lamps, zenith);
    vec2 start = vec2 (dot (place, zenith), dot (place, side));
    vec2 ray = vec2 (dot (normal, zenith), dot (normal, side));

    ray = length (ray) > 1e-6 ? normalize (ray) : vec2 (1.0, 0.0);
    float ahead = dot (start, ray);
    vec2 hit = start + (sqrt (ahead * ahead + 1.0 - dot (start, start)) - ahead) * ray;
    float rate = round (2.0 * stripes) / PI;
    return bands (atan (hit.y, hit.x) * rate + 0.25,
                  (length (dFdx (hit)) + length (dFdy (hit))) * rate);
}

/* Hardly shaded, so that a colour can be found in the legend. */
vec3 map (vec3 normal)
{
    float step = 16.0 * (clamp (share, -1.0, 1.0) + 1.0);
    int below = min (int (step), 31);
    return mix (ramp[below], ramp[below + 1], step - float (below)) *
           (1.0 - 0.3 * pow (max (1.0 - abs (normal.z), 0.0), 2.0));
}

void main ()
{
    /* Both sides are lit alike. The winding tells which one shows, also at the silhouette. */
    vec3 normal = facing / max (length (facing), 1e-12) * (gl_FrontFacing ? 1.0 : -1.0);
    vec3 mirrored = reflect (normalize (place - eye), normal);
    vec3 key = normalize (vec3 (-0.45, 0.6, 0.66));
    vec3 fill = normalize (vec3 (0.8, -0.1, 0.45));

    float light = 0.10 + 0.09 * (normal.y + 1.0) + 0.80 * max (dot (normal, key), 0.0) +
                  0.16 * max (dot (normal, fill), 0.0);
    float gloss = 0.35 * pow (max (dot (mirrored, key), 0.0), 40.0) +
                  0.08 * pow (max (dot (mirrored, fill), 0.0), 12.0);
    vec3 linear = pow (paint, vec3 (2.2)) * light + gloss;

    /* Pale stripes stay darker than the light backdrop, and dark ones darker than the dark one. */
    if (look == ZEBRA)
        linear = mix (0.002 + 0.012 * linear, 0.31 + 0.44 * linear, zebra (mirrored));
    else if (look == HIGHLIGHTS)
        linear = mix (0.02 + 0.22 * linear, 0.38 + 0.38 * linear, highlights (normal));
    colour = vec4 (look == MAP ? map (normal) : pow (min (linear, 1.0), vec3 (1.0 / 2.2)), 1.0);
}
