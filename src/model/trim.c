#include "model/trim.h"

static const char *const KEYS[2][3] = {{"from_span", "from_share", "from_image"}, {"to_span", "to_share", "to_image"}};

bool bt_spot_equal(BtSpot a, BtSpot b)
{
    return a.span == b.span && a.share == b.share && a.image == b.image;
}

bool bt_trim_equal(const BtTrimming *a, const BtTrimming *b)
{
    bool is_equal = true;
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        is_equal &= a->cuts[end] == b->cuts[end] && (!a->cuts[end] || bt_spot_equal(a->spots[end], b->spots[end]));
    }
    return is_equal;
}

bool bt_trim_read(BtFields *item, BtTrimming *trim)
{
    BtFields fields;
    if (!bt_fields_enter_member(item, "trim", &fields)) {
        return false;
    }
    fields.scope = NULL;
    for (BtEnd end = BT_START; end <= BT_END && fields.object; end++) {
        trim->cuts[end] = bt_fields_member(&fields, KEYS[end][0]) || bt_fields_member(&fields, KEYS[end][1]);
        if (trim->cuts[end] && !bt_spot_read(&fields, KEYS[end], G_MAXINT, &trim->spots[end])) {
            return false;
        }
    }
    trim->kept = fields.object ? bt_fields_rest(&fields) : NULL;
    return true;
}

void bt_trim_write(const BtTrimming *trim, BtJson *json)
{
    if (!bt_trim_is_on(trim)) {
        return;
    }
    bt_json_open(json, "trim", '{', BT_JSON_INLINE);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        if (trim->cuts[end]) {
            bt_spot_write(json, KEYS[end], trim->spots[end]);
        }
    }
    bt_json_close_with(json, trim->kept);
}
