# coding: utf-8
# Family vertex_general, symbolic indices: dimension 5, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m1 = Symbol('m1')
m2 = Symbol('m2')
m3 = Symbol('m3')
s = Symbol('s')
s1 = Symbol('s1')
s2 = Symbol('s2')
n1 = Symbol('n1')
n2 = Symbol('n2')
n3 = Symbol('n3')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')
z4 = Symbol('z4')
z5 = Symbol('z5')

terms = [
    (exp(-I*pi*(n1 + n2 + n3))*exp(eps*EulerGamma)*(m1**2)**z2*(m2**2)**z4*(m3**2)**z5*(-s)**z3*(-s1)**(2 - eps - n1 - n2 - n3 - z1 - z2 - z3 - z4 - z5)*(-s2)**z1*gamma(2 - eps - n1 - n3 - z1 - z2 - z5)*gamma(2 - eps - n2 - n3 - z3 - z4 - z5)*gamma(-2 + eps + n1 + n2 + n3 + z1 + z2 + z3 + z4 + z5)*gamma(n3 + z1 + z3 + z5)*gamma(-z1)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(-z5)/(gamma(4 - 2*eps - n1 - n2 - n3 - z2 - z4 - z5)*gamma(n1)*gamma(n2)*gamma(n3)), [z1, z2, z3, z4, z5]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
