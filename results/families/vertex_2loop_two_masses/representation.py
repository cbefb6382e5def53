# coding: utf-8
# Family vertex_2loop_two_masses, symbolic indices: dimension 4, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
M = Symbol('M')
m = Symbol('m')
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
z4 = Symbol('z4')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6))*exp(2*eps*EulerGamma)*(M**2)**z3*(m**2)**(z2 + z4)*(-s)**(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - n6 - z2 - z3 - z4)*gamma(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - z2 - z3)*gamma(4 - 2*eps - n2 - n3 - 2*n5 - z1 - z2)*gamma(2 - eps - n2 - n5 - z1 - z2)*gamma(2 - eps - n3 - n5 - z2)*gamma(2 - eps - n4 - n6 + z1 - z4)*gamma(-2 + eps + n2 + n3 + n5 + z1 + z2)*gamma(-4 + 2*eps + n1 + n2 + n3 + n4 + n5 + n6 + z2 + z3 + z4)*gamma(n1 + z3)*gamma(n5 + z1)*gamma(-z1)*gamma(-z2)*gamma(-z3)*gamma(-z4)/(gamma(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - n6 - z2 - z3 - z4)*gamma(4 - 2*eps - n2 - n3 - 2*n5 - z1 - 2*z2)*gamma(4 - 2*eps - n2 - n3 - n5 - z2)*gamma(-2 + eps + n1 + n2 + n3 + n5 + z1 + z2 + z3)*gamma(n1)*gamma(n2)*gamma(n3)*gamma(n5)*gamma(n6)), [z1, z2, z3, z4]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
