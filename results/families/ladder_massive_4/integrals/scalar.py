# coding: utf-8
# Family ladder_massive_4, integral scalar: dimension 14, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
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
z11 = Symbol('z11')
z12 = Symbol('z12')
z13 = Symbol('z13')
z14 = Symbol('z14')

terms = [
    (-exp(4*eps*EulerGamma)*(m**2)**(z4 + z8 + z12 + z14)*(-s)**(-5 - 4*eps - z4 - z8 - z12 - z13 - z14)*(-t)**z13*gamma(-4 - 4*eps - 2*z1 - z2 - z3 - 2*z4 - z5 - z6 - 2*z7)*gamma(-2 - 2*eps - z1 - z2 - z4 - z6 - z7 - z8)*gamma(-2 - 2*eps - z1 - z3 - z4 - z5 - z7 - z8)*gamma(-2*eps + z5 + z6 + 2*z7 - z9 - z10 - 2*z11)*gamma(-2*eps + z9 + z10 + 2*z11 - 2*z13)*gamma(-1 - eps - z1 - z2 - z3 - z4)*gamma(-1 - eps - z1 - z4)*gamma(-eps + z6 + z7 - z10 - z11 - z12)*gamma(-eps + z10 + z11 - z13 - z14)*gamma(-eps + z5 + z7 - z9 - z11 - z12)*gamma(-eps + z9 + z11 - z13 - z14)*gamma(2 + eps + z1 + z2 + z3 + z4 + z7)*gamma(1 + eps - z9 - z10 - z11 + z13 + z14)*gamma(1 + eps - z5 - z6 - z7 + z9 + z10 + z11 + z12)*gamma(3 + 2*eps + z1 + z4 + z5 + z6 + z7 + z8)*gamma(-z1)*gamma(1 + z1 + z2)*gamma(1 + z1 + z3)*gamma(2 + 2*z1 + z2 + z3 + 2*z4)*gamma(-z10)*gamma(1 + z9 + z10 + z11)*gamma(-z11 + z13)*gamma(-z7 + z11)*gamma(-z12)*gamma(-z13)*gamma(1 + z13)*gamma(-z14)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(-z5)*gamma(1 + z5 + z6 + z7)*gamma(-z6)*gamma(-z8)*gamma(-z9)/(gamma(-4 - 4*eps - 2*z1 - z2 - z3 - 2*z4 - z5 - z6 - 2*z7 - 2*z8)*gamma(-1 - 3*eps - z1 - z4)*gamma(-2*eps)*gamma(-2*eps + z5 + z6 + 2*z7 - z9 - z10 - 2*z11 - 2*z12)*gamma(1 - 2*eps + z9 + z10 + z11)*gamma(-2*eps + z9 + z10 + 2*z11 - 2*z13 - 2*z14)*gamma(1 - 2*eps + z5 + z6 + z7)*gamma(2 + 2*z1 + z2 + z3)*gamma(1 - z10)*gamma(1 - z2)*gamma(1 - z3)*gamma(1 - z5)*gamma(1 - z6)*gamma(1 - z9)), [z1, z2, z3, z4, z5, z6, z7, z8, z9, z10, z11, z12, z13, z14]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
