# coding: utf-8
# Family ladder_massive_1, integral scalar: dimension 2, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
s = Symbol('s')
t = Symbol('t')
z1 = Symbol('z1')
z2 = Symbol('z2')

terms = [
    (exp(eps*EulerGamma)*(m**2)**z2*(-s)**z1*(-t)**(-2 - eps - z1 - z2)*gamma(-1 - eps - z1 - z2)**2*gamma(2 + eps + z1 + z2)*gamma(-z1)*gamma(1 + z1)**2*gamma(2 + 2*z1 + 2*z2)*gamma(-z2)/(gamma(-2*eps)*gamma(2 + 2*z1)), [z1, z2]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
