/* Users' text as characters: which of them are safe to show, and how much space they take. */
#ifndef LP_DRAW_CANVAS_LETTERING_H
#define LP_DRAW_CANVAS_LETTERING_H

#include "base/text.h"
#include "draw/canvas/drawing.h"

enum { LP_REPLACEMENT_CHARACTER = 0xfffd };

/* The height of a capital, as a share of the font size. */
#define LP_CAPITAL_HEIGHT 0.72

/* Reads one character of UTF-8 and moves past it. A bad byte reads as the replacement character. */
uint32_t lp_character_next(const char **text);
void lp_text_character(lp_text *text, uint32_t character);
/* Whether it could steer a terminal, break a line or reorder the text round it. */
bool lp_character_is_control(uint32_t character);
/* The columns that it takes on a terminal: 0, 1 or 2. */
int32_t lp_character_columns(uint32_t character);

/* A copy in which each control character is an escape, such as \n or \x1b. */
const char *lp_printable(lp_arena *arena, const char *text);

/* As shares of the font size, and generous enough for the usual sans-serif fonts. */
double lp_character_width(uint32_t character);
double lp_lettering_width(const char *text);

/* How much of a text lies before its point. */
static inline double lp_align_share(lp_align align)
{
    return align == LP_ALIGN_LEFT ? 0 : align == LP_ALIGN_RIGHT ? 1 : 0.5;
}

#endif
