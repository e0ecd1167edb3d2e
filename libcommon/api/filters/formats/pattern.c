#include "api/filters/formats/pattern.h"

const char *lp_pattern_fill(lp_arena *arena, const char *pattern, int64_t number)
{
    lp_text name = {.arena = arena};
    bool numbered = false;
    for (const char *at = pattern; *at; at++) {
        const size_t digits = *at == '%' ? strspn(at + 1, "0123456789") : 0;
        if (*at == '%' && digits <= 2 && at[digits + 1] == 'd') {
            int width = 0;
            for (at++; *at != 'd'; at++)
                width = 10 * width + (*at - '0');
            lp_text_format(&name, "%0*lld", width, (long long)number);
            numbered = true;
        } else {
            lp_text_char(&name, *at);
            at += at[0] == '%' && at[1] == '%';
        }
    }
    return numbered ? lp_text_string(&name) : NULL;
}
