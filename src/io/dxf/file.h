/* An ASCII DXF file as records. Each is a pair with the group code 0, which names its type, and the pairs after it. */
#pragma once

#include "io/import/reader.h"

typedef struct {
    int code;
    int line; /* of its value */
    const char *value;
} BtDxfPair;

/* A record is a pointer to its first pair. The last one of a file has the type EOF. */
typedef const BtDxfPair *BtDxfRecord;

/* Cuts the text into BtDxfPairs that point into it. NULL if the file is refused. */
GArray *bt_dxf_split(BtReader *reader, char *text);

bool bt_dxf_is(BtDxfRecord record, const char *type);
BtDxfRecord bt_dxf_next(BtDxfRecord record);

/* The value of the record's first pair with that code, or `absent`. A number that is none refuses the file. */
const char *bt_dxf_text(BtDxfRecord record, int code, const char *absent);
double bt_dxf_number(BtReader *reader, BtDxfRecord record, int code, double absent);
bool bt_dxf_has_flag(BtReader *reader, BtDxfRecord record, int code, int flag);

/* x from that code, and y from the code 10 above it. */
BtVec bt_dxf_place(BtReader *reader, BtDxfRecord record, int code);

double bt_dxf_value(BtReader *reader, const BtDxfPair *pair);

/* The encoding that its header names, or NULL. */
char *bt_dxf_encoding(GBytes *contents);

/* A name with each \U+00E9 or \M+18A4F spelled out. */
char *bt_dxf_unescape(const char *text);
