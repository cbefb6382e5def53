# coding: utf-8
# Family ladder_massless_3, integral scalar: dimension 7, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
s = Symbol('s')
t = Symbol('t')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')
z4 = Symbol('z4')
z5 = Symbol('z5')
z6 = Symbol('z6')
z7 = Symbol('z7')

terms = [
    (exp(3*eps*EulerGamma)*(-s)**(-4 - 3*eps - z7)*(-t)**z7*gamma(-3 - 3*eps - z1 - z3 - z4 - z6 - z7)*gamma(-1 - 2*eps - z1 - z2 + z4 + z5 - z7)*gamma(-1 - eps - z1)*gamma(-1 - eps - z1 - z2 - z3)*gamma(-1 - eps - z4 - z5)*gamma(-1 - eps - z6)*gamma(2 + eps + z1 + z2 + z3 + z7)*gamma(2 + eps + z4 + z5 + z6)*gamma(4 + 3*eps + z1 + z6 + z7)*gamma(-z1)*gamma(1 + z1 + z2)*gamma(1 + z1 + z3)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(1 + z4 + z6)*gamma(-z5 + z7)*gamma(1 + z5)*gamma(-z6)*gamma(-z7)/(gamma(-2 - 4*eps - z1 - z6)*gamma(-2*eps)**2*gamma(3 + eps - z2 + z4 + z5 + z6)*gamma(1 - z3 - z4)), [z1, z2, z3, z4, z5, z6, z7]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
