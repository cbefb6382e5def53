# coding: utf-8
# Family vertex_2loop_z, integral scalar: dimension 3, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
M = Symbol('M')
s = Symbol('s')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')

terms = [
    (exp(2*eps*EulerGamma)*(M**2)**z3*(-s)**(-2 - 2*eps - z3)*gamma(-1 - 2*eps - z1 - z2 - z3)*gamma(-eps - z1)*gamma(-eps + z1 - z3)*gamma(-eps - z2)*gamma(1 + eps + z1 + z2)*gamma(2 + 2*eps + z2 + z3)*gamma(-z1)*gamma(1 + z1 + z2)*gamma(-z2)*gamma(-z3)*gamma(1 + z3)/(gamma(-3*eps - z2 - z3)*gamma(1 - 2*eps)*gamma(2 + eps + z1 + z2)*gamma(1 - z1)), [z1, z2, z3]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
