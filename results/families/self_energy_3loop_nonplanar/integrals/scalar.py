# coding: utf-8
# Family self_energy_3loop_nonplanar, integral scalar: dimension 11, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
s = Symbol('s')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')
z4 = Symbol('z4')
z5 = Symbol('z5')
z6 = Symbol('z6')
z7 = Symbol('z7')
z8 = Symbol('z8')
z9 = Symbol('z9')
z10 = Symbol('z10')
z11 = Symbol('z11')

terms = [
    (2**(2*z11)*exp(3*eps*EulerGamma)*(-s)**(-2 - 3*eps)*gamma(-1 - 3*eps - z1 - z4 - z6 - z7 - z8 - z9 - z11)*gamma(-1 - 2*eps - z1 - z2 - z4 - z8 - z9 - z10)*gamma(-1 - 2*eps - z1 - z3 - z4 - z6 - z7 - z10)*gamma(-1 - eps - z1 - z2 - z5)*gamma(1 - eps + z4 + z6 + z9 + z11)*gamma(-1 - eps - z3 - z4 - z5)*gamma(2 + eps + z1 + z2 + z3 + z4 + z5 + z6 + z8 + z10)*gamma(3 + 2*eps + z1 + z4 + z6 + z7 + z8 + z9 + z10 + z11)*gamma(2 + 2*eps + z1 + z4 + z6 + z7 + z8 + z9 + z10)*gamma(2 + 3*eps + z1 + z7 + z8 + z11)*gamma(-z1)*gamma(1 + z1 + z3 + z5)*gamma(-z10 + z11)*gamma(-z5 + z7 + z9 + z10)*gamma(-z11)*gamma(-z2)*gamma(1 + z2 + z4 + z5)*gamma(-z3)*gamma(-z4)*gamma(-z6)*gamma(-z7)*gamma(-z8)*gamma(-z9)/(gamma(-4*eps - z1 - z7 - z8)*gamma(-3*eps - z1 - z4)*gamma(-2*eps)*gamma(3 + 2*eps + z1 + z4 + z6 + z7 + z8 + z9 + z10)*gamma(3 + 2*eps + z1 + z4 + z6 + z7 + z8 + z9 + 2*z11)*gamma(1 - z2)*gamma(1 - z3)*gamma(1 - z4 - z6 - z9)), [z1, z2, z3, z4, z5, z6, z7, z8, z9, z10, z11]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
