#include "draw/canvas/font.h"

#include "draw/canvas/lettering.h"

/* A glyph is strokes parted by spaces. A point is two hexadecimal digits: x from 0 to 8 across the glyph, and
 * y with the baseline at 3, small letters up to a and capitals up to d. A point after a star is not on the
 * stroke, but pulls it into a curve. */
// clang-format off
static const char *const ascii[] = {
    "", "4d47 4344", "1d1a 7d7a", "233d 536d 0686 0a8a", "8b*7d4d*0d*09*87*8343*1305 4e42",
    "237d 1d*3d*3919*09*0d1d 77*87*8373*53*5777", "8329*0d3d*6d*5a38*07*0333*6388", "4d4a", "7e*2b28*2470",
    "1e*6b68*6410", "4d47 1c78 7c18", "4b45 0888", "444321", "0787", "4344", "028d", "43*83*8d4d*0d*0343",
    "1b5d53", "0b*1d4d*8d*8947*150383", "0c*2d4d*7d*7838*88*8343*1305", "636d0686",
    "7d1d08*2a49*89*8343*1305", "7c*6d4d*0d07*0343*83*8949*1906", "0d8d33",
    "48*18*1d4d*7d*7848*08*0343*83*8848", "14*2343*8389*8d4d*0d*0747*778a", "4344 494a", "444321 494a",
    "8b0885", "0a8a 0686", "0b8805", "0b*1d4d*8d*8a*4846 4344", "5a*2a*2545*556a65*8588*8d4d*0d*0242*6272",
    "034d83 1676", "0848*88*8343030d4d*7d*7848", "8b*7d4d*0d*0343*7385", "030d3d*8d*833303", "8d0d0383 0878",
    "8d0d03 0878", "8b*7d4d*0d*0343*838858", "030d 838d 0888", "434d", "7d76*7343*1305", "030d 8d06 3983",
    "0d0383", "030d448d83", "030d838d", "43*83*8d4d*0d*0343", "030d4d*8d*874707", "43*83*8d4d*0d*0343 5582",
    "030d4d*8d*884808 4883", "8b*7d4d*0d*09*87*8343*1305", "0d8d 434d", "0d07*0343*83878d", "0d438d",
    "0d234c638d", "038d 0d83", "0d478d 4743", "0d8d0383", "7e2e2171", "0d82", "1e6e6111", "094d89", "0181",
    "2e6c", "19*2a4a*8a8783 8747*07*0333*6385", "0d03 07*1a4a*8a*8343*1306", "88*7a4a*0a*0343*7385",
    "8d83 87*7a4a*0a*0343*7386", "0787*8a4a*0a*0343*7384", "8d*3d3b33 0a8a",
    "8a83*8040*2011 87*7a4a*0a*0343*7386", "0d03 07*1a5a*8a8783", "434a 4c4d", "5a52*5000 5c5d",
    "0d03 7a05 3783", "434d", "030a 08*1a2a*4a4843 48*5a6a*8a8883", "030a 07*1a5a*8a8783",
    "43*83*8a4a*0a*0343", "0a00 07*1a4a*8a*8343*1306", "8a80 87*7a4a*0a*0343*7386", "131a 17*3a8a",
    "79*6a4a*0a*07*86*8343*1304", "3c35*3383 0a8a", "8a83 86*7333*03060a", "0a438a", "0a2349638a",
    "038a 0a83", "0a43 8a43*3010", "0a8a0383", "7e*4e*4818*48*4171", "4e40", "1e*4e*4878*48*4111",
    "07*2a48*6689",
};
/* Capitals; the small letters are these at a smaller size. */
static const char *const greek[] = {
    "034d83 1676", "0848*88*8343030d4d*7d*7848", "030d8d", "034d8303", "8d0d0383 0878", "0d8d0383",
    "030d 838d 0888", "43*83*8d4d*0d*0343 2868", "434d", "030d 8d06 3983", "034d83", "030d448d83", "030d838d",
    "0d8d 1878 0383", "43*83*8d4d*0d*0343", "030d8d83", "030d4d*8d*874707", "8d0d480383", "8d0d480383",
    "0d8d 434d", "0d478d 4743", "434d 45*85*8b4b*0b*0545", "038d 0d83", "434d 0d*0646*868d",
    "0333*05*0d4d*8d*855383",
};
static const char *const cyrillic[] = {
    "034d83 1676", "7d0d0343*83*894909", "0848*88*8343030d4d*7d*7848", "030d8d", "01038381 13*262d7d73",
    "8d0d0383 0878", "434d 0d3803 8d5883 3858", "0c*2d4d*7d*7838*88*8343*1305", "0d038d83",
    "0d038d83 2f*4d6f", "030d 8d06 3983", "03*232d8d83", "030d448d83", "030d 838d 0888", "43*83*8d4d*0d*0343",
    "030d8d83", "030d4d*8d*874707", "8b*7d4d*0d*0343*7385", "0d8d 434d", "0d56 8d45*3313",
    "434d 45*85*8b4b*0b*0545", "038d 0d83", "0d038381 7d73", "0d*075787 8d83", "0d03838d 4d43",
    "0d038381 7d73 3d33", "0d2d2353*83*895929", "0d0333*63*693909 8d83", "0d0343*83*894909",
    "0b*1d4d*8d*8343*1305 3888", "030d 0838 53*83*8d5d*3d*3353", "838d4d*0d*084888 4803",
};
/* Over or under a small letter, in the order of their signs. */
static const char *const accents[] = {
    "2e5c", "3c6e", "1c4e7c", "1c*3f4d*5b7e", "1d7d", "1e*4b7e", "4c4d", "2c2d 6c6d", "4c*6c*6f4f*2f*2c4c",
    "2c4e 5c7e", "1e4c7e", "4342*7130", "63*3070", "028b", "0848",
};
static const char accent_signs[] = "`'^~-u.:o\"v,;/=";
/* From U+00C0 to U+017F: the plain letter and the sign of its accent. */
static const char accented[] =
    "A`A'A^A~A:Ao  C,E`E'E^E:I`I'I^I:D=N~O`O'O^O~O:x O/U`U'U^U:Y'    "
    "a`a'a^a~a:ao  c,e`e'e^e:i`i'i^i:  n~o`o'o^o~o:  o/u`u'u^u:y'  y:"
    "A-a-AuauA;a;C'c'C^c^C.c.CvcvDvdvD=d=E-e-EueuE.e.E;e;EvevG^g^Gugu"
    "G.g.G,g,H^h^    I~i~I-i-IuiuI;i;I.i     J^j^K,k,  L'l'L,l,Lvlv  "
    "  L/l/N'n'N,n,Nvnv      O-o-OuouO\"o\"    R'r'R,r,RvrvS's'S^s^S,s,"
    "SvsvT,t,Tvtv    U~u~U-u-UuuuUouoU\"u\"U;u;W^w^Y^y^Y:Z'z'Z.z.Zvzv  ";
// clang-format on

enum { CURVE_STEPS = 5, BASELINE = 3, CAPITAL = 10, SMALL = 7, GLYPH_WIDTH = 8, SIGNS_ABOVE = 11 };

/* Where a glyph's point (0, baseline) goes, and the size of its steps. */
typedef struct {
    lp_point origin, step;
} glyph_frame;

static lp_point glyph_point(const glyph_frame *frame, const char *digits)
{
    const int32_t x = digits[0] - '0', y = digits[1] <= '9' ? digits[1] - '0' : digits[1] - 'a' + 10;
    return lp_add(frame->origin, (lp_point){x * frame->step.x, (y - BASELINE) * frame->step.y});
}

static lp_point between(lp_point a, lp_point b, double share)
{
    return lp_step(a, lp_sub(b, a), share);
}

static void add_curve(lp_arena *arena, lp_polygon *stroke, lp_point from, lp_point pull, lp_point to)
{
    for (int32_t i = 1; i <= CURVE_STEPS; i++) {
        const double t = (double)i / CURVE_STEPS;
        LP_PUSH(arena, *stroke, between(between(from, pull, t), between(pull, to, t), t));
    }
}

static void add_glyph(lp_arena *arena, lp_strokes *strokes, const char *glyph, const glyph_frame *frame)
{
    while (*glyph) {
        lp_polygon stroke = {0};
        lp_point pen = {0, 0};
        while (*glyph && *glyph != ' ') {
            if (*glyph == '*') { /* between two pulls, the stroke passes halfway */
                const bool pulled_again = glyph[3] == '*';
                const lp_point pull = glyph_point(frame, glyph + 1), from = pen;
                pen = between(pull, glyph_point(frame, glyph + 3 + pulled_again), pulled_again ? 0.5 : 1);
                add_curve(arena, &stroke, from, pull, pen);
                glyph += pulled_again ? 3 : 5;
            } else {
                pen = glyph_point(frame, glyph);
                LP_PUSH(arena, stroke, pen);
                glyph += 2;
            }
        }
        LP_PUSH(arena, *strokes, stroke);
        glyph += *glyph == ' ';
    }
}

static bool add_accented(lp_arena *arena, lp_strokes *strokes, uint32_t character, glyph_frame frame)
{
    const char *entry = &accented[(size_t)2 * (character - 0xc0)];
    if (entry[0] == ' ')
        return false;
    add_glyph(arena, strokes, entry[0] == 'i' ? "434a" : ascii[entry[0] - ' '], &frame);
    const char *sign = strchr(accent_signs, entry[1]);
    if (sign && sign - accent_signs < SIGNS_ABOVE && entry[0] <= 'Z')
        frame.origin.y += (CAPITAL - SMALL) * frame.step.y;
    if (sign)
        add_glyph(arena, strokes, accents[sign - accent_signs], &frame);
    return true;
}

/* NULL if the font lacks it. */
static const char *find_glyph(uint32_t character, bool *small)
{
    static const struct {
        uint32_t character;
        const char *glyph;
    } others[] = {{0xa0, ""},
                  {0xc6, "034d8d 4d4383 1646 4888"},
                  {0xdf, "030a*0d4d*7d*7938*88*8333"},
                  {0xe6, "0a*4a47*4323*03*074787*8a6a*4a47*4383"},
                  {0x401, "8d0d0383 0878 2e2f 6e6f"},
                  {0x451, "8a0a0383 0777 2c2d 6c6d"},
                  {0x2013, "0787"},
                  {0x2014, "0787"},
                  {0x2018, "4d5a"},
                  {0x2019, "5d4a"}};
    *small = (character >= 0x3b1 && character <= 0x3c9) || (character >= 0x430 && character <= 0x44f);
    const uint32_t capital = *small ? character - 0x20 : character;
    if (character >= ' ' && character <= '~')
        return ascii[character - ' '];
    if (capital >= 0x391 && capital <= 0x3a9)
        return greek[capital - 0x391];
    if (capital >= 0x410 && capital <= 0x42f)
        return cyrillic[capital - 0x410];
    for (int32_t i = 0; i < LP_COUNT(others); i++)
        if (others[i].character == character)
            return others[i].glyph;
    return NULL;
}

lp_strokes lp_font_strokes(lp_arena *arena, const char *text, uint32_t *missing)
{
    const double bearing = 0.105, rise = (LP_CAPITAL_HEIGHT - LP_FONT_PEN) / CAPITAL;
    lp_strokes strokes = {0};
    for (double x = 0; *text;) {
        const uint32_t character = lp_character_next(&text);
        const double width = lp_character_width(character);
        glyph_frame frame = {{x + bearing, LP_FONT_PEN / 2}, {(width - 2 * bearing) / GLYPH_WIDTH, rise}};
        bool small = false;
        const char *glyph = width > 0 ? find_glyph(character, &small) : "";
        frame.step.y *= small ? (double)SMALL / CAPITAL : 1;
        if (glyph) {
            add_glyph(arena, &strokes, glyph, &frame);
        } else if (character < 0xc0 || character >= 0x180 ||
                   !add_accented(arena, &strokes, character, frame)) {
            add_glyph(arena, &strokes, "030d8d8303", &frame);
            *missing = character;
        }
        x += width;
    }
    return strokes;
}
