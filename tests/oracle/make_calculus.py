#!/usr/bin/env python3
"""Writes calculus.tsv, the outside reference for the tests of src/calculus.

Run it from this directory; it needs SymPy and mpmath. Each row holds a formula, a range, the value
and slope at a point in the range, the integral over it, and whether an antiderivative is promised.
"""

import mpmath
import sympy
from sympy.parsing import sympy_parser as parser

# formula | from | to, then any points that the reference quadrature should break at
CLOSED = """
7x^4 - 3x^2 + x/2 - 5 | -1 | 2
(2x + 1)^7 | -1 | 0.5
(x - 1)^40 | 0.5 | 1.25
0.25x^3 + 0.1x | 0 | 3
1/x | -3 | -1
1/(3 - 2x) | 2 | 5
1/(2x + 1)^3 | 0 | 2
(3x + 2)^(2/3) | 0 | 2
x^pi | 0 | 2
(pi*x + 1)^1.5 | 0 | 1
1/sqrt(x) | 0 | 4
x^(-0.7) | 0 | 1
sqrt(5 - 2x) | 0 | 2.5
sin(3x + 1) | 0 | 2
cos(pi*x/2) | 0 | 1
tan(2x) | 1 | 2
asin(x/2) | -1 | 2
acos(2x - 1) | 0 | 1
atan(3x + 1) | -1 | 2
exp(1 - x/2) | 0 | 3
2^x | 0 | 3
log(2x + 3) | -1 | 4
ln(x) | 0 | 1
ln(-x) | -3 | -1
x*exp(2x) | 0 | 1
(x^3 - 2x + 1)*exp(-x) | 0 | 5
(x + 1)(x - 2)*sin(2x + 1) | 0 | 3
x^4*cos(pi*x) | 0 | 1
x*3^(2x) | 0 | 1
(x^2 + 1)*ln(x) | 0 | 2
x^2*log(3x + 1) | 0 | 2
x*ln(pi*x + 1) | 0 | 2
x*ln(2x + 1)^2 | 0 | 2
ln(x)^3 | 0 | 2
ln(x^2 + 1) | -1 | 2
x*atan(x) | -1 | 2
exp(2x)*sin(3x) | 0 | 2
exp(-x)*cos(pi*x + 1) | 0 | 2
x^2*exp(x)*sin(x)^2 | 0 | 2
sin(x)^2 | 0 | 5
sin(x)^3*cos(x)^2 | 0 | 2
sin(2x)^4*cos(2x)^6 | 0 | 2
cos(x)^7 | 0 | 2
sin(x)^41 | 0 | 3
sin(2x)*cos(3x) | 0 | 2
sin(x + 1)*sin(x - 1)*cos(x/2)^2 | 0 | 2
sin(x)*cos(pi*x) | 0 | 2
(sin(x) + cos(2x))^3 | 0 | 2
tan(x)^2 | 2 | 4
tan(x)^3 | 2 | 4
1/cos(x) | 2 | 4
1/sin(x)^3 | 1 | 2
1/cos(3x)^4 | 0 | 0.4
1/(sin(x)*cos(x)) | 2 | 3
cos(x)^4/sin(x)^2 | 1 | 2
sqrt(sin(x))*cos(x)^3 | 0 | 1
x*exp(x^2) | -1 | 2
x^3*exp(-x^2) | -1 | 2
(4x + 2)*cos(x^2 + x) | 0 | 2
2x*exp(x^2 + x) + exp(x^2 + x) | 0 | 1
x(3x + 2)*sin(x^3 + x^2) | 0 | 1
x^2*(x^3 + 1)^30 | -1 | 0.5
x*sqrt(x^2 + 1) | -1 | 2
x*sqrt(x + 1) | -1 | 2
x/sqrt(1 - x^2) | 0 | 1
x^2/(x^3 + 2) | 0 | 2
(3x^2 + 1)/(x^3 + x + 1) | 0 | 2
x/(1 + x^4) | 0 | 2
cos(x)*exp(sin(x)) | 0 | 2
sin(2x)*exp(sin(x)^2) | 0 | 2
cos(x)/(1 + sin(x)^2) | 0 | 2
(cos(x) - sin(x))/(sin(x) + cos(x)) | 0 | 2
tan(x)*ln(cos(x)) | 0 | 1
exp(tan(x))/cos(x)^2 | 0 | 1
(1 + tan(x)^2)*sqrt(tan(x)) | 0 | 1
ln(x)/x | 1 | 3
1/(x*ln(x)) | 0.25 | 0.5
sin(ln(x))/x | 1 | 3
exp(x)/(1 + exp(2x)) | 0 | 2
exp(x)*exp(exp(x)) | 0 | 1
1/(1 + exp(x)) | 0 | 2
(exp(x) - exp(-x))/(exp(x) + exp(-x)) | 0 | 2
exp(sqrt(x))/sqrt(x) | 0 | 2
exp(1/x)/x^2 | -2 | -1
atan(x)^2/(1 + x^2) | 0 | 2
asin(x)/sqrt(1 - x^2) | 0 | 1
(sin(x) + x*cos(x))*exp(x*sin(x)) | 0 | 2
x*cos(sqrt(x^2 + 1))/sqrt(x^2 + 1) | 0 | 2
1/sqrt(1 - x^2) | -1 | 1
sqrt(4 - x^2) | -2 | 2
sqrt(2x^2 + x + 3) | -2 | 2
x^2*sqrt(1 - x^2) | -1 | 1
(x + 3)/sqrt(x^2 + 2x + 5) | -2 | 2
1/(x^2*sqrt(x^2 - 9)) | -6 | -4
1/((x + 1)*sqrt(x^2 - 4)) | -6 | -3
1/((x + 1)*sqrt(x^2 + 1)) | 0 | 2
x^2/(4 - x^2)^(5/2) | -1 | 1.5
x*asin(x) | -1 | 1
asin(x)^2 | 0 | 1
x/cos(x)^2 | 2 | 4
ln(x + sqrt(x^2 + 1)) | -1 | 2
x*cos(ln(x)) | 1 | 3
cos(2x)/cos(x) | 2 | 4
1/(1 + sin(x)) | 0 | 4.5
1/(3 + sin(2x) + cos(2x)) | 0 | 5 | 1 | 2 | 3 | 4
1/(x^2 - 1) | -0.5 | 0.75
1/(x^2 - 2) | -1 | 1
1/(x^2 - 0.25) | 1 | 2
(x^5 + 1)/(x^2 + x + 1) | -2 | 2
(pi*x + 1)/(x^2 + 4) | -2 | 3
1/(x^3 - 1) | -2 | 0.5
1/(x^4 + 4) | -2 | 3
1/(x^6 - 1) | 2 | 3
(x + 2)/((x - 1)^3*(2x^2 + x + 1)^2) | -2 | 0
1/(x^2 + 1)^4 | -2 | 3
x^2/(x^4 - 6x^2 + 9) | -1 | 1.5
1/(6x^5 + 3x^4 + 10x^3 + 5x^2 + 4x + 2) | 0 | 1
1/(x^4 - 1000003x^2 + 1000002) | 2 | 3
1/(1 + 1/(1 + 1/x)) | 1 | 3
1/(x^2 + 0.000000000001) | -1 | 2 | -0.001 | -0.000001 | 0 | 0.000001 | 0.001
"""

NUMERIC = """
exp(-x^2) | 0 | 1
exp(-x^2) | -1000000 | 3000000 | -10 | 0 | 10
exp(-(x - 500)^2) | 0 | 1700 | 490 | 500 | 510
sin(x)/x | 0 | 10
sin(x)/x | -1 | 2 | 0
(1 - cos(x))/x^2 | 0 | 1
(exp(x) - 1 - x)/x^2 | 0 | 1
x/(exp(x) - 1) | 0 | 5
x^x | 0 | 1
sin(x^2) | 0 | 30 | 10 | 15 | 20 | 22 | 24 | 26 | 28
sqrt(1 + x^3) | -1 | 2
1/sqrt(1 - x^4) | 0 | 1
exp(-x)/sqrt(x) | 0 | 1000000 | 1 | 100
exp(x)/(1 - x)^(3/4) | 0 | 1
cos(x)*x^(-0.7) | 0 | 1
ln(x)/(1 - x) | 0 | 1
ln(x)*ln(1 - x) | 0 | 1
ln(x)*cos(x)/sqrt(x) | 0 | 1
ln(sin(x)) | 0 | 3
ln(x^2) | -1 | 2 | 0
1/sqrt(x*(x + 0.000000001)*(x + 1)) | 0 | 1 | 0.000000001 | 0.000001 | 0.001
1/(2 + cos(x)) | 0 | 10 | 3 | 6
1/(1 + tan(x)^2) | 0 | 3
1/(x^3 + x + 1) | 0 | 2
exp(-1/x) | 0 | 1
sqrt(x^2) | -1 | 2 | 0
"""

X = sympy.Symbol("x", real=True)
SYNTAX = parser.standard_transformations + (parser.implicit_multiplication, parser.convert_xor, parser.rationalize)
mpmath.mp.dps = 50


def row(line, kind):
    text, *points = (field.strip() for field in line.split("|"))
    formula = parser.parse_expr(text, {"x": X}, SYNTAX)
    value, slope = (sympy.lambdify(X, part, "mpmath") for part in (formula, formula.diff(X)))
    low, high, *breaks = map(mpmath.mpf, points)
    at = mpmath.mpf(float(low + (high - low) * 19 / 64))
    # Cancellation next to a removable singularity needs more digits than the quadrature has.
    area, error = mpmath.quad(mpmath.extradps(150)(value), [low, *breaks, high], error=True)
    assert error < 1e-14 * abs(area), text
    numbers = (repr(float(mpmath.re(number))) for number in (low, high, at, value(at), slope(at), area))
    return "\t".join([text, kind, *numbers])


with open("calculus.tsv", "w") as table:
    print("formula\tkind\tfrom\tto\tat\tvalue\tslope\tintegral", file=table)
    for lines, kind in ((CLOSED, "closed"), (NUMERIC, "numeric")):
        for line in lines.strip().splitlines():
            print(row(line, kind), file=table)
