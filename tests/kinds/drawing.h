#pragma once

/* A circle, and a curve that leaves its top with G2 and is measured against it. */
static const char WHEEL[] =
    "{'batten': 2, 'curves': [{'name': 'Wheel', 'circle': {'radius': 20, 'x': 5, 'y': 0}, 'spokes': 6},"
    " {'start_link': {'curve': 0, 'span': 1, 'share': 0, 'continuity': 'G2'}, 'reference': 0,"
    " 'points': [{'x': 0, 'y': 0}, {'x': -20, 'y': 10}, {'x': -50, 'y': -20}]}]}";
