#include "base/maths.h"

#include <math.h>

static const double LOG_OF_TWO = 0.69314718055994530942;

double lp_exp(double x)
{
    if (!(x > -700))
        return 0;
    x = lp_min(x, 700);
    const double twos = lp_floor(x / LOG_OF_TWO + 0.5);
    const double rest = x - twos * LOG_OF_TWO;
    double sum = 1;
    for (int32_t n = 12; n > 0; n--)
        sum = 1 + sum * (rest / n);
    return ldexp(sum, (int)twos);
}

double lp_log(double x)
{
    int twos = 0;
    const double fraction = frexp(x, &twos);
    const double ratio = (fraction - 1) / (fraction + 1);
    double sum = 0;
    for (int32_t n = 33; n > 0; n -= 2)
        sum = 1.0 / n + sum * ratio * ratio;
    return 2 * ratio * sum + twos * LOG_OF_TWO;
}

double lp_sin_degrees(double degrees)
{
    double angle = fmod(degrees, 360);
    angle += angle < 0 ? 360 : 0;
    const double sign = angle > 180 ? -1 : 1;
    angle -= angle > 180 ? 180 : 0;
    angle = lp_min(angle, 180 - angle);
    if (angle == 90 || angle == 30)
        return angle == 90 ? sign : sign / 2;
    const double x = angle * LP_PI / 180;
    double sum = 1;
    for (int32_t n = 24; n > 0; n -= 2)
        sum = 1 - sum * x * x / (n * (n + 1));
    return sign * x * sum;
}

double lp_cos_degrees(double degrees)
{
    return lp_sin_degrees(fmod(degrees, 360) + 90);
}

int lp_compare_numbers(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}
