# coding: utf-8
# Family pentabox, symbolic indices: dimension 7, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
s12 = Symbol('s12')
s23 = Symbol('s23')
s34 = Symbol('s34')
s45 = Symbol('s45')
s51 = Symbol('s51')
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
z7 = Symbol('z7')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8))*exp(2*eps*EulerGamma)*(-s12)**(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - z3 - z4 - z5 - z6 - z7)*(-s23)**z5*(-s34)**z7*(-s45)**(z3 + z4)*(-s51)**z6*gamma(4 - 2*eps - n1 - n2 - n4 - n5 - n6 - n7 - n8 - z3 - z4 - z5 - z6)*gamma(2 - eps - n2 - n3 - n4 + z1 + z2 - z5 - z6 - z7)*gamma(2 - eps - n5 - n7 - n8 - z1 - z2)*gamma(2 - eps - n6 - n7 - n8 - z3)*gamma(-2 + eps + n5 + n6 + n7 + n8 + z1 + z2 + z3)*gamma(-4 + 2*eps + n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + z3 + z4 + z5 + z6 + z7)*gamma(n2 + z5 + z6)*gamma(n4 - z1 + z4 + z5)*gamma(n7 + z1 + z3)*gamma(n8 + z2)*gamma(-z1)*gamma(-z2 + z6 + z7)*gamma(-z3)*gamma(-z4)*gamma(-z5)*gamma(-z6)*gamma(-z7)/(gamma(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - z3)*gamma(4 - 2*eps - n5 - n6 - n7 - n8)*gamma(-2 + eps + n1 + n5 + n6 + n7 + n8 + z1 + z2 + z3)*gamma(n2)*gamma(n3)*gamma(n4 - z1)*gamma(n5)*gamma(n6)*gamma(n7)*gamma(n8)), [z1, z2, z3, z4, z5, z6, z7]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
