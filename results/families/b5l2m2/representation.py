# coding: utf-8
# Family b5l2m2, symbolic indices: dimension 3, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
s = Symbol('s')
t = Symbol('t')
n1 = Symbol('n1')
n2 = Symbol('n2')
n3 = Symbol('n3')
n4 = Symbol('n4')
n5 = Symbol('n5')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5))*exp(2*eps*EulerGamma)*(m**2)**(z1 + z3)*(-s)**z2*(-t)**(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - z1 - z2 - z3)*gamma(4 - 2*eps - n1 - n2 - n3 - n5 - z1 - z2 - z3)*gamma(4 - 2*eps - n1 - n3 - n4 - n5 - z1 - z2 - z3)*gamma(2 - eps - n1 + z1)*gamma(2 - eps - n3 - z1)*gamma(-2 + eps + n1 + n3 + n5 + z1 + 2*z2 + 2*z3)*gamma(-2 + eps + n1 + n3 + z1 + z2)*gamma(-4 + 2*eps + n1 + n2 + n3 + n4 + n5 + z1 + z2 + z3)*gamma(n5 + z2)*gamma(-z1)*gamma(-z2)*gamma(-z3)/(gamma(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - z1)*gamma(4 - 2*eps - n1 - n3)*gamma(-2 + eps + n1 + n3 + n5 + z1 + 2*z2)*gamma(n1)*gamma(n2)*gamma(n3)*gamma(n4)*gamma(n5)), [z1, z2, z3]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
