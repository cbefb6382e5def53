# coding: utf-8
# Family double_box_qed, symbolic indices: dimension 6, 1 term.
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
n6 = Symbol('n6')
n7 = Symbol('n7')
n8 = Symbol('n8')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')
z4 = Symbol('z4')
z5 = Symbol('z5')
z6 = Symbol('z6')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8))*exp(2*eps*EulerGamma)*(m**2)**(z4 + z6)*(-s)**(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - z4 - z5 - z6)*(-t)**z5*gamma(6 - 3*eps - n1 - 2*n2 - n3 - n4 - n5 - n6 - n7 - 2*n8 + z2 - z3 - z4 - 2*z5)*gamma(4 - 2*eps - n1 - n2 - n4 - n5 - n6 - n7 - n8 - z1 - z3 - z4 - z5 - z6)*gamma(2 - eps - n2 - n3 - n8 + z1 + z2 - z5 - z6)*gamma(2 - eps - n4 - n6 - n7 - z1 - z2 - z4)*gamma(2 - eps - n4 - n7 - z2 + z3 + z4)*gamma(2 - eps - n5 - n6 - n7 - z3 - z4)*gamma(-2 + eps + n4 + n5 + n6 + n7 + z1 + z2 + z3 + z4)*gamma(-4 + 2*eps + n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + z3 + z4 + z5 + z6)*gamma(n2 + z5)*gamma(n6 + z1 + z3)*gamma(n7 + z2)*gamma(n8 - z2 + z5)*gamma(-z1)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(-z5)*gamma(-z6)/(gamma(6 - 3*eps - n1 - 2*n2 - n3 - n4 - n5 - n6 - n7 - 2*n8 + z2 - z3 - z4 - 2*z5 - 2*z6)*gamma(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - z3 - z4)*gamma(4 - 2*eps - n4 - n5 - n6 - n7)*gamma(2 - eps - n4 - n7 - z2 + z3 - z4)*gamma(-2 + eps + n1 + n4 + n5 + n6 + n7 + z1 + z2 + z3 + z4)*gamma(n2)*gamma(n3 - z1)*gamma(n4)*gamma(n5)*gamma(n6)*gamma(n7)*gamma(n8 - z2)), [z1, z2, z3, z4, z5, z6]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
