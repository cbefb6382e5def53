# coding: utf-8
# Family se3l1m, integral scalar: dimension 0, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')

terms = [
    (-exp(2*eps*EulerGamma)*(m**2)**(1 - 2*eps)*gamma(3 - 4*eps)*gamma(1 - eps)**2*gamma(eps)*gamma(-1 + 2*eps)/(gamma(3 - 3*eps)*gamma(2 - 2*eps)), []),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
