// A long double is printed, read and computed with more digits than a double has.
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define LONG_FORMAT "Lf"

int main(void)
{
    long double third = 1.0L / 3, read = 0, whole;
    printf("%" LONG_FORMAT " %d %.19Lf %s\n", 1.5L, 2, third, "end");
    printf("%2$Le %1$d\n", 1, 2.0L);
    sscanf("1e-4000", "%" LONG_FORMAT, &read);
    printf("%Lg %.19Lg\n", read, strtold("0.1234567890123456789", NULL));
    printf("%.17Lf %.17Lf %.17Lf\n", sqrtl(2), sinl(1), atanl(1) * 4);

    int exponent;
    long double fraction = frexpl(48, &exponent), rest = modfl(2.75L, &whole);
    printf("%Lg %d %Lg %Lg %Lg\n", fraction, exponent, whole, rest, ldexpl(3, 70));
    printf("%.15g %.15g %.15g %.15g\n", sin(1e22), exp(1), log(10), fmod(1e300, 7));

    double complex turned = cexp(I * M_PI / 3) * (2 + I) / (1 - I);
    printf("%.12f %.12f\n", creal(turned), cimag(turned));
    return 0;
}
