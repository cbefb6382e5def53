# coding: utf-8
# Family ladder_massless_4, symbolic indices: dimension 10, 1 term.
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
n11 = Symbol('n11')
n12 = Symbol('n12')
n13 = Symbol('n13')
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
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + n9 + n10 + n11 + n12 + n13))*exp(4*eps*EulerGamma)*(-s)**(8 - 4*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - n9 - n10 - n11 - n12 - n13 - z10)*(-t)**z10*gamma(8 - 4*eps - n1 - n2 - n3 - n4 - n5 - n7 - n8 - n9 - n10 - n11 - n12 - n13 - z1 - z3 - z6 - z7 - z9 - z10)*gamma(4 - 2*eps - n1 - n2 - n3 - n4 - n6 - z1 - z2 + z7 + z8 - z10)*gamma(4 - 2*eps - n8 - n9 - n10 - n11 - n12 - n13 - z6 - z9)*gamma(2 - eps - n1 - n2 - n3 - z1)*gamma(2 - eps - n10 - n12 - n13 - z4 - z5)*gamma(2 - eps - n11 - n12 - n13 - z6)*gamma(2 - eps - n2 - n3 - n4 - z1 - z2 - z3)*gamma(2 - eps - n7 - n9 + z4 + z5 - z7 - z8)*gamma(-2 + eps + n1 + n2 + n3 + n4 + z1 + z2 + z3 + z10)*gamma(-2 + eps + n10 + n11 + n12 + n13 + z4 + z5 + z6)*gamma(-4 + 2*eps + n7 + n8 + n9 + n10 + n11 + n12 + n13 + z6 + z7 + z8 + z9)*gamma(-8 + 4*eps + n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + n9 + n10 + n11 + n12 + n13 + z1 + z6 + z9 + z10)*gamma(n12 + z4 + z6)*gamma(n13 + z5)*gamma(n2 + z1 + z2)*gamma(n3 + z1 + z3)*gamma(n9 - z4 + z7 + z9)*gamma(-z1)*gamma(-z10)*gamma(-z8 + z10)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(-z5 + z8)*gamma(-z6)*gamma(-z7)*gamma(-z9)/(gamma(10 - 5*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - n9 - n10 - n11 - n12 - n13 - z1 - z6 - z9)*gamma(6 - 3*eps - n7 - n8 - n9 - n10 - n11 - n12 - n13 - z6)*gamma(4 - 2*eps - n1 - n2 - n3 - n4)*gamma(4 - 2*eps - n10 - n11 - n12 - n13)*gamma(-2 + eps + n8 + n10 + n11 + n12 + n13 + z4 + z5 + z6)*gamma(-4 + 2*eps + n5 + n7 + n8 + n9 + n10 + n11 + n12 + n13 - z2 + z6 + z7 + z8 + z9)*gamma(n1)*gamma(n10)*gamma(n11)*gamma(n12)*gamma(n13)*gamma(n2)*gamma(n3)*gamma(n4)*gamma(n6 - z3 - z7)*gamma(n7)*gamma(n9 - z4)), [z1, z2, z3, z4, z5, z6, z7, z8, z9, z10]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
