# coding: utf-8
# Family double_box_nonplanar, integral scalar: dimension 4, 1 term.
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

terms = [
    (-exp(2*eps*EulerGamma)*(-s)**(-3 - 2*eps - z2 - z3)*(s + t)**z2*(-t)**z3*gamma(-2 - 2*eps - z1 - z2 - z3)*gamma(-2 - 2*eps - z2 - z3 - z4)*gamma(-eps)**2*gamma(2 + eps + z1 + z2 + z3 + z4)*gamma(3 + 2*eps + z1 + z2 + z3 + z4)*gamma(-z1)*gamma(1 + z1 + z2)*gamma(1 + z1 + z3)*gamma(-z2)*gamma(1 + z2 + z3)*gamma(1 + z2 + z4)*gamma(-z3)*gamma(1 + z3 + z4)*gamma(-z4)/(gamma(-1 - 3*eps)*gamma(-2*eps)*gamma(2 + z1 + z2 + z3 + z4)**2), [z1, z2, z3, z4]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
