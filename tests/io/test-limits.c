/* Files past the limits of docs/limits.md, and small files that ask for much. The whole program
 * runs under caps on memory and processor time, which a reader that does not refuse early breaks.
 * `-m slow` adds the cases that take seconds, without the caps. */

#include "formats.h"

#include <glib/gstdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define CAP_MEBIBYTES 1024
#define CAP_SECONDS 60

#define DOCUMENT "<batten version='1'>\n"
#define SVG "<svg xmlns='http://www.w3.org/2000/svg'>\n"
#define JSON "{\"shape\": {\"type\": \"curve\", \"data\": ["
#define DXF_LINE "0\nLINE\n10\n0\n20\n0\n11\n1\n21\n0\n"
#define DXF_BLOCKS "0\nSECTION\n2\nBLOCKS\n"
#define DXF_ENTITIES "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
#define DXF_END "0\nENDSEC\n0\nEOF\n"

/* Text that is repeated. Each @ becomes the number of the copy, from 1, and each $ the next. */
typedef struct {
    const char *text;
    size_t copies;
} Part;

typedef struct {
    const char *name;
    Part parts[6];
    const char *refusal; /* how the message starts; NULL if the file opens */
    size_t objects;
    const char *problem; /* a part of that of the first object that has one */
    bool slow;
} Case;

/* clang-format off */
static const Case cases[] = {
    { "lines.csv", { { "1\n", 5000001 } },
      .refusal = "lines.csv:5000001: the table has more than 5 million lines" },
    { "cells.csv", { { "x,y\n", 1 }, { ",", 30000001 } },
      .refusal = "cells.csv:2: the file has more than 30 million values" },
    { "matrix.csv", { { "3,1,4,1,5,9,2,6,5,3\n", 500001 } }, .slow = true,
      .refusal = "matrix.csv:1: the matrix has 500001 by 10 values, which is more than 5 million" },
    { "label.csv", { { "heights a", 1 }, { "-", 100000 }, { "a,1,2,3\nwidths a,1,2,3\n", 1 } }, .refusal = "label.csv:" },
    { "values.json", { { "[\n", 1 }, { "0,", 30000001 } },
      .refusal = "values.json:2: the file has more than 30 million values" },
    { "members.json", { { "{", 1 }, { "\"a@\":1,", 50000 }, { "\"a50000\":1,", 50000 }, { "\"b\":1}", 1 } },
      .refusal = "members.json:1: an object has more than 1000 members" },
    { "deep.json", { { "[", 65 } },
      .refusal = "deep.json:1: the brackets are nested too deeply: more than 64 levels" },
    { "degree.json", { { JSON "{\"degree\": 16, \"knotvector\": [0", 1 }, { ",@", 33 },
                       { "], \"control_points\": {\"points\": [[0,0]", 1 }, { ",[@,0]", 16 }, { "]}}]}}", 1 } },
      .refusal = "degree.json: item 1: degree 16 is outside 1 to 15" },
    { "promise.json", { { "{\"shape\": {\"type\": \"surface\", \"data\": [{\"size_u\": 1e9, \"size_v\": 1e9,"
                          "\"control_points\": {\"points\": [[0,0]]}}]}}", 1 } },
      .refusal = "promise.json: item 1: the net is 1000000000 × 1000000000, but there are 1" },
    { "items.json", { { JSON "0", 1 }, { ",0", 1000000 }, { "]}}", 1 } }, .slow = true,
      .refusal = "items.json: the file has more than 1000000 objects" },
    { "elements.batten", { { DOCUMENT, 1 }, { "<a/>", 5000000 } },
      .refusal = "elements.batten:2: the file has more than 5 million elements" },
    { "attributes.batten", { { DOCUMENT "<line", 1 }, { " a@=''", 300000 }, { "/></batten>", 1 } },
      .refusal = "attributes.batten:2: this element has more than 256 attributes" },
    { "deep.batten", { { DOCUMENT, 1 }, { "<a>", 32 } },
      .refusal = "deep.batten:2: the elements are nested too deeply: more than 32 levels" },
    { "objects.batten", { { DOCUMENT, 1 }, { "<mirror id='@'/>", 1000001 }, { "</batten>", 1 } }, .slow = true,
      .refusal = "objects.batten:2: the file has more than 1000000 objects" },
    { "chain.batten", { { DOCUMENT, 1 }, { "<mirror id='@' curve='$'/>", 1200 },
                        { "<line id='1201' end='1 1 0'/></batten>", 1 } },
      .objects = 1201, .problem = "waiting for" },
    { "name.batten", { { DOCUMENT "<mirror id='1' name='", 1 }, { "b", 999999 }, { "'/>", 1 },
                       { "<mirror id='$' curve='1'/>", 2000 }, { "</batten>", 1 } },
      .objects = 2001, .problem = "" },
    { "loop.batten", { { DOCUMENT, 1 }, { "<mirror id='@' curve='$'/>", 20000 },
                       { "\n<mirror id='20001' name='Last' curve='20001'/></batten>", 1 } },
      .refusal = "loop.batten:3: “Last” is built on itself" },
    { "fan.batten", { { DOCUMENT "<mirror id='1'/><blend id='2'><curves>", 1 }, { "<link to='1'/>", 100000 },
                      { "</curves></blend><blend id='3'><curves>", 1 }, { "<link to='2'/>", 100000 },
                      { "</curves></blend></batten>", 1 } },
      .objects = 3, .problem = "", .slow = true },
    { "copies.batten", { { DOCUMENT "<curve id='1' kind='control'><points>", 1 }, { "<point x='@' y='0' z='0'/>", 100000 },
                         { "</points></curve>", 1 }, { "<mirror id='$' curve='1'/>", 10000 }, { "</batten>", 1 } },
      .objects = 10001, .problem = "more than 20 million control points", .slow = true },
    { "pixels.batten", { { DOCUMENT "<picture id='1'><png>iVBORw0KGgoAAAANSUhEUgAAf/8AAH//</png></picture></batten>", 1 } },
      .objects = 1, .problem = "more than 50 million pixels" },
    { "deep.svg", { { SVG, 1 }, { "<g>", 256 } },
      .refusal = "deep.svg:2: the elements are nested too deeply: more than 256 levels" },
    { "copies.svg", { { SVG, 1 }, { "<g id='g@'><use href='#g$'/><use href='#g$'/></g>", 60 }, { "</svg>", 1 } },
      .refusal = "copies.svg:2: the <use> elements multiply into more than 8 MB of copies" },
    { "entities.svg", { { "<!DOCTYPE svg [<!ENTITY a '", 1 }, { "b", 99999 }, { "'>]>" SVG, 1 }, { "&a;", 99999 } },
      .refusal = "entities.svg:2: its <!DOCTYPE> stands for too much text: more than 16 MB" },
    { "namespaces.svg", { { "<!DOCTYPE svg [<!ATTLIST g xmlns:a CDATA '", 1 }, { "b", 99999 }, { "'>]>" SVG, 1 }, { "<g/>", 99999 } },
      .refusal = "namespaces.svg:2: its <!DOCTYPE> stands for too much text: more than 16 MB" },
    { "defaults.svg", { { "<!DOCTYPE svg [<!ATTLIST g", 1 }, { " a@ CDATA ''", 9999 }, { ">]>" SVG, 1 }, { "<g/>", 9999 } },
      .refusal = "defaults.svg:1: its <!DOCTYPE> gives values to more than 32 attributes" },
    { "style.svg", { { SVG "<style>g{mask:", 1 }, { "b", 999999 }, { "}</style>", 1 }, { "<g/>", 2000 }, { "<line x2='1'/></svg>", 1 } },
      .objects = 1 },
    { "sheets.svg", { { SVG, 1 }, { "<style>", 250 }, { "a{mask:b}", 20000 }, { "</style>", 250 }, { "<line x2='1'/></svg>", 1 } },
      .objects = 1 },
    { "curves.svg", { { SVG "<path d='", 1 }, { "M0 0h1", 20001 }, { "'/></svg>", 1 } },
      .refusal = "curves.svg:2: the drawing has more than 20000 curves" },
    { "segments.svg", { { SVG "<path d='M0 0", 1 }, { "h0", 2000001 }, { "'/></svg>", 1 } }, .slow = true,
      .refusal = "segments.svg:2: “d” of <path>: it has more than 2 million segments" },
    { "groups.dxf", { { "0\n\n", 30000001 } }, .slow = true,
      .refusal = "groups.dxf:60000001: the file has more than 30 million values" },
    { "array.dxf", { { DXF_BLOCKS "0\nBLOCK\n2\nA\n" DXF_LINE "0\nENDBLK\n" DXF_ENTITIES
                       "0\nINSERT\n2\nA\n70\n32767\n71\n32767\n44\n1\n45\n1\n" DXF_END, 1 } },
      .refusal = "array.dxf:28: the block “A” is repeated into more entities than the 200000" },
    { "layer.dxf", { { DXF_BLOCKS "0\nBLOCK\n2\nA\n" DXF_LINE "0\nENDBLK\n" DXF_ENTITIES "0\nINSERT\n2\nA\n8\n", 1 },
                     { "b", 999999 }, { "\n70\n2000\n44\n1\n" DXF_END, 1 } },
      .objects = 2000 },
    { "returns.dxf", { { "\r", 3000000 }, { "x", 1 } }, .refusal = "returns.dxf:3000001: this is not a DXF file" },
    { "returns.igs", { { "\r", 1000000 }, { "x", 1 } }, .refusal = "returns.igs:1000001: this is not IGES" },
    { "cards.igs", { { "                                                                        S0000001", 100000 } },
      .refusal = "cards.igs:100000: the file is cut short" },
    { "names.json", { { JSON, 1 }, { "{\"name\": \"a\", \"degree\": 1, \"knotvector\": [0,0,1,1], \"control_points\": {\"points\": [[0,0],[1,@]]}},", 100000 },
                      { "0]}}", 1 } }, .slow = true,
      .refusal = "names.json: item 100001: " },
    { "million.csv", { { "@,0\n@.5,1\n", 500000 } }, .objects = 1, .slow = true },
    { "million.batten", { { DOCUMENT "<curve id='1'><points>", 1 }, { "<point x='@' y='0' z='0'/><point x='@.5' y='1' z='0'/>", 500000 },
                          { "</points></curve></batten>", 1 } }, .objects = 1, .slow = true },
};
/* clang-format on */

static void append_part (GString *text, Part part)
{
    const size_t start = text->len, size = strlen (part.text) * part.copies;

    if (strpbrk (part.text, "@$") == NULL) {
        g_string_append (text, part.text);
        for (size_t made = text->len - start; made < size; made = text->len - start)
            g_string_append_len (text, text->str + start, (gssize)MIN (made, size - made));
        return;
    }
    for (size_t copy = 1; copy <= part.copies; copy++) {
        for (const char *letter = part.text; *letter != '\0'; letter++) {
            if (*letter == '@' || *letter == '$')
                g_string_append_printf (text, "%zu", copy + (*letter == '$'));
            else
                g_string_append_c (text, *letter);
        }
    }
}

static const char *first_problem (const BtDocument *document)
{
    for (size_t i = 0; i < bt_document_count (document); i++)
        if (bt_document_get (document, i)->problem != NULL)
            return bt_document_get (document, i)->problem;
    return NULL;
}

static BtDocument *read_string (GString *text, const char *name, GError **error)
{
    g_autoptr (GBytes) bytes = g_string_free_to_bytes (text);
    return bt_format_for_path (name)->read (bytes, name, &(BtReadOptions){ 0 }, error);
}

static void test_case (const void *data)
{
    const Case *self = data;
    GString *text = g_string_new (NULL);
    g_autoptr (GError) error = NULL;

    for (const Part *part = self->parts; part->text != NULL; part++)
        append_part (text, *part);
    g_autoptr (BtDocument) document = read_string (text, self->name, &error);

    if (self->refusal != NULL) {
        g_assert_null (document);
        g_autofree char *start = g_strndup (error->message, strlen (self->refusal));
        g_assert_cmpstr (start, ==, self->refusal);
        return;
    }
    g_assert_no_error (error);
    g_assert_cmpuint (bt_document_count (document), ==, self->objects);
    if (self->problem == NULL)
        g_assert_cmpstr (first_problem (document), ==, NULL);
    else
        g_assert_nonnull (g_strrstr (first_problem (document), self->problem));
}

/* The file has no blocks on the disk. */
static void test_size (void)
{
    g_autoptr (GError) error = NULL;
    g_autofree char *path = NULL;
    const int descriptor = g_file_open_tmp ("batten-XXXXXX.csv", &path, NULL);

    g_assert_cmpint (ftruncate (descriptor, (off_t)4 << 30), ==, 0);
    g_assert_cmpint (close (descriptor), ==, 0);
    g_autoptr (BtDocument) document = bt_read_file (path, NULL, &error);
    g_unlink (path);
    g_assert_null (document);
    g_assert_true (g_str_has_suffix (error->message, "too large; Batten reads up to 512 MiB"));
}

static void test_large_net (void)
{
    GString *text = g_string_new ("row,column,x,y,z\n");
    g_autoptr (GError) error = NULL;

    for (int i = 0; i < 1000; i++)
        for (int k = 0; k < 1000; k++)
            g_string_append_printf (text, "%d,%d,%d,%d,%d\n", i, k, 10 * i, 10 * k, i * k % 3);
    g_autoptr (BtDocument) table = read_string (text, "net.csv", &error);
    g_assert_no_error (error);
    g_autoptr (GBytes) saved = bt_export_bytes (bt_formats (), table, NULL, NULL, NULL);
    g_autoptr (BtDocument) document = bt_read_bytes (saved, "net.batten", NULL, &error);
    g_assert_no_error (error);
    g_assert_cmpuint (bt_surface_count (bt_document_get (document, 0)->shape->surface), >=,
                      1000000);
}

/* GCC and clang tell of ASan in different ways. */
#if defined(__SANITIZE_ADDRESS__) || g_macro__has_feature(address_sanitizer)
/* ASan maps terabytes, so it cannot run under RLIMIT_AS, and has caps of its own. */
const char *__asan_default_options (void);
const char *__asan_default_options (void)
{
    return "hard_rss_limit_mb=" G_STRINGIFY (CAP_MEBIBYTES) ":max_allocation_size_mb=" G_STRINGIFY (
        CAP_MEBIBYTES);
}

static void cap_memory (void)
{
}
#else
/* On top of what is mapped already, since OpenBLAS sets much aside for each processor. */
static void cap_memory (void)
{
    g_autofree char *pages = NULL;

    g_assert_true (g_file_get_contents ("/proc/self/statm", &pages, NULL, NULL));
    const rlim_t cap = g_ascii_strtoull (pages, NULL, 10) * (rlim_t)sysconf (_SC_PAGESIZE) +
                       ((rlim_t)CAP_MEBIBYTES << 20);
    g_assert_cmpint (setrlimit (RLIMIT_AS, &(struct rlimit){ cap, cap }), ==, 0);
}
#endif

int main (int count, char **arguments)
{
    g_setenv ("BATTEN_THREADS", "1", true);
    g_test_init (&count, &arguments, NULL);
    if (g_test_slow ()) {
        g_test_add_func ("/limits/large-net", test_large_net);
    } else {
        cap_memory ();
        g_assert_cmpint (setrlimit (RLIMIT_CPU, &(struct rlimit){ CAP_SECONDS, CAP_SECONDS }), ==,
                         0);
    }
    g_test_add_func ("/limits/size", test_size);
    for (size_t i = 0; i < G_N_ELEMENTS (cases); i++) {
        g_autofree char *path = g_strconcat ("/limits/", cases[i].name, NULL);
        if (!cases[i].slow || g_test_slow ())
            g_test_add_data_func (path, &cases[i], test_case);
    }
    return g_test_run ();
}
