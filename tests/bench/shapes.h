/* The points that are measured. None is random, so every run has the same. */
#pragma once

#include "model/curve.h"

typedef struct {
    const char *name;
    BtVec (*place)(int index, int count);
} Shape;

/* x = 10i + 2 sin 1.7i, y = 8 sin 0.9i + 3 sin 0.37i: an inflection every three or four points. */
extern const Shape WAVE;
/* A circle with a ripple every 12 points. */
extern const Shape RING;
/* Archimedes' spiral in steps of about 10. Its curvature is monotone. */
extern const Shape SPIRAL;
/* A racing circuit in metres, in steps of about 5, surveyed to 5 cm. */
extern const Shape TRACK;

/* Figures that are 600 wide whatever the count: one with monotone curvature, one and a half waves, and an ellipse. */
extern const Shape ROOF, RIPPLE, OVAL;

BtCurve *shape_curve(const Shape *shape, const char *method, int count, bool closed);
