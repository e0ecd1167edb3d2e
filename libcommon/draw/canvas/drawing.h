/* A picture as a list of marks, from which SVG, PNG and HTML are all made. Later marks cover earlier ones.
 *
 * Lengths are the caller's own, and y grows upward. A drawing copies what it is given into its arena. */
#ifndef LP_DRAW_CANVAS_DRAWING_H
#define LP_DRAW_CANVAS_DRAWING_H

#include "geometry/polygon.h"

/* 0xRRGGBBAA. 0 paints nothing. */
typedef uint32_t lp_colour;

typedef struct {
    lp_colour fill, stroke; /* of text: the letters, and a halo round them */
    double width;           /* of the stroke */
    double dash;            /* the length of each dash and each gap; 0 is a solid line */
    bool round;             /* ends and corners; otherwise they are flat and sharp */
} lp_style;

typedef enum { LP_MARK_POLYGON, LP_MARK_LINE, LP_MARK_CIRCLE, LP_MARK_TEXT, LP_MARK_STROKES } lp_mark_kind;
/* A book face has serifs in SVG, and is written with a broad nib in PNG. */
typedef enum { LP_FACE_PLAIN, LP_FACE_BOOK, LP_FACE_BOOK_BOLD } lp_typeface;
typedef enum { LP_ALIGN_CENTRE, LP_ALIGN_LEFT, LP_ALIGN_RIGHT } lp_align;

/* Seconds from the start of an animation. An `until` of 0 is for ever, and only such marks are in a PNG. */
typedef struct {
    double from, until;
} lp_showing;

typedef struct {
    lp_mark_kind kind;
    lp_align align;
    lp_typeface face;
    lp_style style;
    lp_polygon points; /* a circle has its centre; text has one point, halfway up its capitals */
    double size;       /* a circle's radius, or the font size */
    const char *text;  /* the letters of text; of any other mark its tooltip, or NULL */
    bool turned;       /* text that reads upward */
    int32_t room;      /* the room of a layout whose floor this is, or LP_NONE */
    lp_showing showing;
} lp_mark;

/* A line under the picture: an entry of the legend, or a note. */
typedef struct {
    lp_colour colour;
    const char *text;
} lp_remark;
typedef LP_LIST(lp_remark) lp_remarks;

typedef LP_LIST(lp_box) lp_boxes;

/* Start one with lp_drawing_new. The sheet that shows it adds margins, caption, legend and notes. */
typedef struct {
    lp_arena *arena;
    double unit; /* the length that is 16 pixels at the natural size: a good height for a name */
    LP_LIST(lp_mark) marks;
    lp_box box;          /* round the points, circles and text so far */
    lp_point origin;     /* added to each point from now on */
    lp_showing showing;  /* given to each mark from now on */
    lp_typeface face;    /* likewise */
    const char *caption; /* or NULL */
    bool titled;         /* it says what its caption does, so the sheet does not repeat that */
    lp_remarks legend, notes;
} lp_drawing;

enum { LP_UNIT_PIXELS = 16 };

lp_drawing *lp_drawing_new(lp_arena *arena, double unit);

/* Each returns its mark, which may be changed until the next one is drawn. */
lp_mark *lp_draw_polygon(lp_drawing *drawing, const lp_polygon *polygon, lp_style style);
lp_mark *lp_draw_box(lp_drawing *drawing, lp_box box, lp_style style);
lp_mark *lp_draw_line(lp_drawing *drawing, const lp_point *points, int32_t count, lp_style style);
lp_mark *lp_draw_segment(lp_drawing *drawing, lp_point from, lp_point to, lp_style style);
/* Many short lines in one mark: each two points are the ends of one. */
lp_mark *lp_draw_strokes(lp_drawing *drawing, const lp_polygon *ends, lp_style style);
lp_mark *lp_draw_circle(lp_drawing *drawing, lp_point centre, double radius, lp_style style);
/* A triangle `size` long about its centre, which points along the unit `direction`. */
lp_mark *lp_draw_arrowhead(lp_drawing *drawing, lp_point centre, lp_point direction, double size,
                           lp_colour colour);
/* One line of any text; control characters are shown as escapes. */
lp_mark *lp_draw_text(lp_drawing *drawing, lp_point at, const char *text, double size, lp_align align,
                      lp_colour colour);
/* Text as large as fits inside a simple polygon, up to `most`: turned or on two lines where that helps.
 * Returns the box that it takes, before the origin is added. */
lp_box lp_draw_label(lp_drawing *drawing, const lp_polygon *inside, const char *text, double most,
                     lp_style style);
/* The same, and clear of some boxes unless that would make it much smaller. */
lp_box lp_draw_label_around(lp_drawing *drawing, const lp_polygon *inside, const lp_boxes *taken,
                            const char *text, double most, lp_style style);
/* The marks of another drawing, with each point p at p * scale + offset. */
void lp_draw_drawing(lp_drawing *drawing, const lp_drawing *other, double scale, lp_point offset);

void lp_drawing_add_legend(lp_drawing *drawing, lp_colour colour, const char *text);
void lp_drawing_add_note(lp_drawing *drawing, lp_colour colour, const char *text);

#endif
