# coding: utf-8
# Family ladder_massless_3, symbolic indices: dimension 7, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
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
n9 = Symbol('n9')
n10 = Symbol('n10')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')
z4 = Symbol('z4')
z5 = Symbol('z5')
z6 = Symbol('z6')
z7 = Symbol('z7')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + n9 + n10))*exp(3*eps*EulerGamma)*(-s)**(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - n9 - n10 - z7)*(-t)**z7*gamma(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - n7 - n8 - n9 - n10 - z1 - z3 - z4 - z6 - z7)*gamma(4 - 2*eps - n1 - n2 - n3 - n4 - n6 - z1 - z2 + z4 + z5 - z7)*gamma(2 - eps - n1 - n2 - n3 - z1)*gamma(2 - eps - n7 - n9 - n10 - z4 - z5)*gamma(2 - eps - n8 - n9 - n10 - z6)*gamma(2 - eps - n2 - n3 - n4 - z1 - z2 - z3)*gamma(-2 + eps + n1 + n2 + n3 + n4 + z1 + z2 + z3 + z7)*gamma(-2 + eps + n7 + n8 + n9 + n10 + z4 + z5 + z6)*gamma(-6 + 3*eps + n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + n9 + n10 + z1 + z6 + z7)*gamma(n10 + z5)*gamma(n2 + z1 + z2)*gamma(n3 + z1 + z3)*gamma(n9 + z4 + z6)*gamma(-z1)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(-z5 + z7)*gamma(-z6)*gamma(-z7)/(gamma(8 - 4*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - n9 - n10 - z1 - z6)*gamma(4 - 2*eps - n1 - n2 - n3 - n4)*gamma(4 - 2*eps - n7 - n8 - n9 - n10)*gamma(-2 + eps + n5 + n7 + n8 + n9 + n10 - z2 + z4 + z5 + z6)*gamma(n1)*gamma(n10)*gamma(n2)*gamma(n3)*gamma(n4)*gamma(n6 - z3 - z4)*gamma(n7)*gamma(n8)*gamma(n9)), [z1, z2, z3, z4, z5, z6, z7]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
