/* Items with known findings, as the texts of a document in which ' stands for ". */
#pragma once

/* Four cubics, with the usual handles of 0.5523 radii. */
#define FOUR_CUBIC_CIRCLE                                                \
    "{'name': 'Circle', 'method': 'bezier', 'closed': true, 'points': [" \
    "{'x': 50, 'y': 0, 'controls': [[50, 27.614], [27.614, 50]]},"       \
    "{'x': 0, 'y': 50, 'controls': [[-27.614, 50], [-50, 27.614]]},"     \
    "{'x': -50, 'y': 0, 'controls': [[-50, -27.614], [-27.614, -50]]},"  \
    "{'x': 0, 'y': -50, 'controls': [[27.614, -50], [50, -27.614]]}]}"

#define PHONE(rounding) \
    "{'name': 'Phone', 'rectangle': {'x': 0, 'y': 0, 'width': 146.7, 'height': 71.5, 'round': {" rounding "}}}"

/* Its tangent turns by 5° at (100, 240). */
#define KINKED                                                                                                  \
    "{'name': 'Kinked', 'method': 'bezier', 'points': [{'x': 0, 'y': 200, 'controls': [[30, 230], [60, 240]]}," \
    "{'x': 100, 'y': 240, 'controls': [[140, 236.5], [170, 225]]}, {'x': 200, 'y': 200}]}"

/* Two parabolas with one tangent at (100, 100), where the radius falls from 1000 to 400. */
#define JUMPING                                                                                      \
    "{'name': 'Jumping', 'method': 'bezier', 'points': [{'x': 0, 'y': 95, 'controls': [[50, 100]]}," \
    "{'x': 100, 'y': 100, 'controls': [[150, 100]]}, {'x': 200, 'y': 87.5}]}"

/* An arch whose fourth point is 1.5 too high. */
#define BUMPY                                                                                                       \
    "{'name': 'Bumpy', 'points': [{'x': 0, 'y': 300}, {'x': 30, 'y': 316}, {'x': 60, 'y': 326}, "                   \
    "{'x': 90, 'y': 333.2}, {'x': 120, 'y': 334}, {'x': 150, 'y': 333.5}, {'x': 180, 'y': 330.5}, {'x': 210, 'y': " \
    "325.3}]}"

/* A bonnet, and a roof that runs the other way and meets it with a kink of about 3°. */
#define BONNET_AND_ROOF                                                                                         \
    "{'name': 'Bonnet', 'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 24}, {'x': 100, 'y': 40, 'tangent': 14}]}," \
    "{'name': 'Roof', 'points': [{'x': 250, 'y': 45}, {'x': 180, 'y': 49}, {'x': 100, 'y': 40, 'tangent': -169}]}"
