# coding: utf-8
# Family ladder_massless_4, integral scalar: dimension 10, 1 term.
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
z8 = Symbol('z8')
z9 = Symbol('z9')
z10 = Symbol('z10')

terms = [
    (-exp(4*eps*EulerGamma)*(-s)**(-5 - 4*eps - z10)*(-t)**z10*gamma(-4 - 4*eps - z1 - z3 - z6 - z7 - z9 - z10)*gamma(-1 - 2*eps - z1 - z2 + z7 + z8 - z10)*gamma(-2 - 2*eps - z6 - z9)*gamma(-1 - eps - z1)*gamma(-1 - eps - z1 - z2 - z3)*gamma(-1 - eps - z4 - z5)*gamma(-eps + z4 + z5 - z7 - z8)*gamma(-1 - eps - z6)*gamma(2 + eps + z1 + z2 + z3 + z10)*gamma(2 + eps + z4 + z5 + z6)*gamma(3 + 2*eps + z6 + z7 + z8 + z9)*gamma(5 + 4*eps + z1 + z6 + z9 + z10)*gamma(-z1)*gamma(1 + z1 + z2)*gamma(1 + z1 + z3)*gamma(-z10)*gamma(-z8 + z10)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(1 - z4 + z7 + z9)*gamma(1 + z4 + z6)*gamma(-z5 + z8)*gamma(1 + z5)*gamma(-z6)*gamma(-z7)*gamma(-z9)/(gamma(-3 - 5*eps - z1 - z6 - z9)*gamma(-1 - 3*eps - z6)*gamma(-2*eps)**2*gamma(3 + eps + z4 + z5 + z6)*gamma(4 + 2*eps - z2 + z6 + z7 + z8 + z9)*gamma(1 - z3 - z7)*gamma(1 - z4)), [z1, z2, z3, z4, z5, z6, z7, z8, z9, z10]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
