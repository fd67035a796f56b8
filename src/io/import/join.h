#pragma once

#include "io/import/outline.h"

/* Joins open strokes of the same name where the ends of just two meet, turning them round as need be. Names are
 * compared by their addresses. A chain keeps the direction and the rank of its earliest stroke. */
void bt_outline_join(BtOutline *outline);
