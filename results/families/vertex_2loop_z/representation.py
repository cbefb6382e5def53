# coding: utf-8
# Family vertex_2loop_z, symbolic indices: dimension 3, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
M = Symbol('M')
s = Symbol('s')
n1 = Symbol('n1')
n2 = Symbol('n2')
n3 = Symbol('n3')
n4 = Symbol('n4')
n5 = Symbol('n5')
n6 = Symbol('n6')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6))*exp(2*eps*EulerGamma)*(M**2)**z3*(-s)**(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - n6 - z3)*gamma(4 - 2*eps - n1 - n2 - n3 - n4 - n6 - z1 - z2 - z3)*gamma(2 - eps - n2 - n6 - z1)*gamma(2 - eps - n3 - n6 - z2)*gamma(2 - eps - n4 - n5 + z1 - z3)*gamma(-2 + eps + n2 + n3 + n6 + z1 + z2)*gamma(-4 + 2*eps + n1 + n2 + n3 + n4 + n5 + n6 + z2 + z3)*gamma(n4 + z3)*gamma(n6 + z1 + z2)*gamma(-z1)*gamma(-z2)*gamma(-z3)/(gamma(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - n6 - z2 - z3)*gamma(4 - 2*eps - n2 - n3 - n6)*gamma(-2 + eps + n1 + n2 + n3 + n6 + z1 + z2)*gamma(n2)*gamma(n3)*gamma(n4)*gamma(n5 - z1)*gamma(n6)), [z1, z2, z3]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
