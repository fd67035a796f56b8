#include "io/svg/splice.h"

#include "numeric/decimal.h"

typedef struct {
    GString *svg;
    const BtSvgSource *source;
    const BtSvgChange *changes;
    GHashTable *own;       /* an element → the index + 1 of the shape whose change it has where it stands */
    GHashTable *instances; /* a Place → the index + 1 of its shape, or the number of its copy */
    bool *is_unlinked;     /* by the number of a copy */
} Splicer;

static gint64 place_of(const BtXmlElement *element, int copy)
{
    return (gint64)copy << 32 | element->start;
}

static void add_instance(const Splicer *splicer, const BtXmlElement *element, int copy, int number)
{
    g_hash_table_insert(splicer->instances, g_memdup2(&(gint64){place_of(element, copy)}, sizeof(gint64)),
                        GINT_TO_POINTER(number));
}

static int instance_of(const Splicer *splicer, const BtXmlElement *element, int copy)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(splicer->instances, &(gint64){place_of(element, copy)}));
}

static const BtSvgCopy *copy_at(const Splicer *splicer, int number)
{
    return &g_array_index(splicer->source->survey.copies, BtSvgCopy, number - 1);
}

static bool are_alike(const BtSvgChange *a, const BtSvgChange *b)
{
    const guint count = a->edit.values ? a->edit.values->len : 0;
    bool alike = a->is_gone == b->is_gone && count == (b->edit.values ? b->edit.values->len : 0);
    for (guint i = 0; alike && i < count; i++) {
        alike = g_strcmp0(a->edit.values->pdata[i], b->edit.values->pdata[i]) == 0;
    }
    return alike;
}

static void unlink_copy(const Splicer *splicer, int number)
{
    for (; number > 0 && !splicer->is_unlinked[number]; number = copy_at(splicer, number)->outer) {
        splicer->is_unlinked[number] = true;
    }
}

static void plan(const Splicer *splicer)
{
    const BtSvgSurvey *survey = &splicer->source->survey;
    for (guint i = 0; i < survey->shapes->len; i++) {
        const BtSvgDrawn *shape = &g_array_index(survey->shapes, BtSvgDrawn, i);
        add_instance(splicer, shape->element, shape->copy, (int)i + 1);
        if (shape->copy == 0 || !g_hash_table_contains(splicer->own, shape->element)) {
            g_hash_table_insert(splicer->own, (gpointer)shape->element, GUINT_TO_POINTER(i + 1));
        }
    }
    for (guint i = 0; i < survey->shapes->len; i++) {
        const BtSvgDrawn *shape = &g_array_index(survey->shapes, BtSvgDrawn, i);
        if (!are_alike(&splicer->changes[i],
                       &splicer->changes[GPOINTER_TO_INT(g_hash_table_lookup(splicer->own, shape->element)) - 1])) {
            unlink_copy(splicer, shape->copy);
        }
    }
    for (int number = 1; number <= (int)survey->copies->len; number++) {
        add_instance(splicer, copy_at(splicer, number)->use, copy_at(splicer, number)->outer, number);
    }
    /* A copy of a `use` would follow what that has become where it stands. */
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int number = 1; number <= (int)survey->copies->len; number++) {
            if (!splicer->is_unlinked[number] &&
                splicer->is_unlinked[instance_of(splicer, copy_at(splicer, number)->use, 0)]) {
                unlink_copy(splicer, number);
                has_changed = true;
            }
        }
    }
}

static void append_element(const Splicer *splicer, const BtXmlElement *element, int copy);

static void append_content(const Splicer *splicer, const BtXmlElement *element, int copy)
{
    const char *text = splicer->source->text;
    int at = element->content;
    for (const BtXmlElement *child = element->child; child; child = child->next) {
        g_string_append_len(splicer->svg, text + at, child->start - at);
        append_element(splicer, child, copy);
        at = child->end;
    }
    g_string_append_len(splicer->svg, text + at, element->end_tag - at);
}

static void append_unlinked(const Splicer *splicer, int number)
{
    static const char *const OF_USE[] = {"href", "xlink:href", "x", "y", "width", "height"};
    const BtSvgCopy *copy = copy_at(splicer, number);
    const char *text = splicer->source->text;
    const char *transform = bt_xml_attribute(copy->use, "transform");
    g_auto(BtXmlEdit) edit = {.name = "g"};
    for (guint i = 0; i < G_N_ELEMENTS(OF_USE); i++) {
        bt_xml_edit_set(&edit, OF_USE[i], NULL);
    }
    if (copy->outer > 0) {
        bt_xml_edit_set(&edit, "id", NULL);
    }
    if (copy->place != 0) {
        g_autofree char *moved =
            g_strdup_printf("%s%stranslate(%s %s)", transform ? transform : "", transform ? " " : "",
                            bt_decimal_exact(creal(copy->place)).text, bt_decimal_exact(cimag(copy->place)).text);
        bt_xml_edit_set(&edit, "transform", moved);
    }
    bt_xml_append_start_tag(splicer->svg, text, copy->use, &edit);
    if (copy->use->end == copy->use->content) {
        g_string_erase(splicer->svg, (gssize)(splicer->svg->len - strlen("/>")), 1);
    }
    append_content(splicer, copy->use, copy->outer);
    append_element(splicer, copy->target, number);
    const BtXmlElement end = {.end_tag = copy->use->start,
                              .end = copy->use->start + 1 + (int)strcspn(text + copy->use->start + 1, " \t\r\n/>")};
    g_autoptr(GString) name = g_string_new(NULL);
    bt_xml_append_end_tag(name, text, &end, &edit);
    g_string_append_printf(splicer->svg, "</%s>", name->str + 1);
}

/* A copy has no ids, and a symbol that is written out is an inner <svg> of the size that its `use` asks for. */
static void edit_as_copy(const Splicer *splicer, const BtXmlElement *element, int copy, BtXmlEdit *edit)
{
    bt_xml_edit_set(edit, "id", NULL);
    if (element != copy_at(splicer, copy)->target || !(bt_svg_is(element, "symbol") || bt_svg_is(element, "svg"))) {
        return;
    }
    edit->name = "svg";
    for (int i = 0; i < 2; i++) {
        const char *name = i ? "height" : "width";
        if (bt_xml_attribute(copy_at(splicer, copy)->use, name)) {
            bt_xml_edit_set(edit, name, bt_xml_attribute(copy_at(splicer, copy)->use, name));
        }
    }
}

static void append_element(const Splicer *splicer, const BtXmlElement *element, int copy)
{
    int number = instance_of(splicer, element, copy);
    if (bt_svg_is(element, "use") && splicer->is_unlinked[number]) {
        append_unlinked(splicer, number);
        return;
    }
    number = bt_svg_is(element, "use") ? 0
             : number                  ? number
                                       : GPOINTER_TO_INT(g_hash_table_lookup(splicer->own, element));
    const BtSvgChange *change = number ? &splicer->changes[number - 1] : &(BtSvgChange){0};
    if (change->is_gone) {
        bt_xml_drop_indent(splicer->svg);
        return;
    }
    g_auto(BtXmlEdit) edit = {.name = change->edit.name};
    for (guint i = 0; change->edit.values && i < change->edit.values->len; i += 2) {
        bt_xml_edit_set(&edit, change->edit.values->pdata[i], change->edit.values->pdata[i + 1]);
    }
    if (copy > 0) {
        edit_as_copy(splicer, element, copy, &edit);
    }
    bt_xml_append_start_tag(splicer->svg, splicer->source->text, element, &edit);
    append_content(splicer, element, copy);
    bt_xml_append_end_tag(splicer->svg, splicer->source->text, element, &edit);
}

void bt_svg_splice(GString *svg, const BtSvgSource *source, const BtSvgChange *changes, const BtXmlEdit *root)
{
    g_autoptr(GHashTable) own = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) instances = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    g_autofree bool *is_unlinked = g_new0(bool, source->survey.copies->len + 1);
    const Splicer splicer = {svg, source, changes, own, instances, is_unlinked};
    plan(&splicer);
    g_string_append_len(svg, source->text, source->xml.root->start);
    bt_xml_append_start_tag(svg, source->text, source->xml.root, root);
    append_content(&splicer, source->xml.root, 0);
}
