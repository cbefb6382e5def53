# coding: utf-8
# Family pentagon_qed, integral scalar: dimension 5, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
s12 = Symbol('s12')
s15 = Symbol('s15')
s23 = Symbol('s23')
s34 = Symbol('s34')
s45 = Symbol('s45')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')
z4 = Symbol('z4')
z5 = Symbol('z5')

terms = [
    (-exp(eps*EulerGamma)*(m**2)**z5*(m**2 - s23)**z4*(m**2 - s34)**z2*(-s12)**z1*(-s15)**z3*(-s45)**(-3 - eps - z1 - z2 - z3 - z4 - z5)*gamma(-3 - 2*eps - z2 - 2*z3 - z4)*gamma(-2 - eps - z1 - z2 - z3 - z5)*gamma(-2 - eps - z2 - z3 - z4 - z5)*gamma(3 + eps + z1 + z2 + z3 + z4 + z5)*gamma(-z1)*gamma(1 + z1 + z2)*gamma(-z2)*gamma(1 + z2 + z3)*gamma(-z3)*gamma(1 + z3 + z4)*gamma(-z4)*gamma(-z5)/(gamma(-1 - 2*eps)*gamma(-3 - 2*eps - z2 - 2*z3 - z4 - 2*z5)), [z1, z2, z3, z4, z5]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
