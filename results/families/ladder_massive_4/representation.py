# coding: utf-8
# Family ladder_massive_4, symbolic indices: dimension 14, 1 term.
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
z11 = Symbol('z11')
z12 = Symbol('z12')
z13 = Symbol('z13')
z14 = Symbol('z14')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + n9 + n10 + n11 + n12 + n13))*exp(4*eps*EulerGamma)*(m**2)**(z4 + z8 + z12 + z14)*(-s)**(8 - 4*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - n8 - n9 - n10 - n11 - n12 - n13 - z4 - z8 - z12 - z13 - z14)*(-t)**z13*gamma(8 - 4*eps - 2*n1 - 2*n2 - 2*n3 - 2*n4 - n5 - n6 - 2*n7 - 2*z1 - z2 - z3 - 2*z4 - z5 - z6 - 2*z7)*gamma(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - n7 - z1 - z3 - z4 - z5 - z7 - z8)*gamma(4 - 2*eps - n1 - n2 - n3 - n4 - n6 - n7 - z1 - z2 - z4 - z6 - z7 - z8)*gamma(4 - 2*eps - n8 - n9 - 2*n10 + z5 + z6 + 2*z7 - z9 - z10 - 2*z11)*gamma(4 - 2*eps - n11 - n12 - 2*n13 + z9 + z10 + 2*z11 - 2*z13)*gamma(2 - eps - n1 - n2 - n3 - z1 - z4)*gamma(2 - eps - n8 - n10 + z5 + z7 - z9 - z11 - z12)*gamma(2 - eps - n9 - n10 + z6 + z7 - z10 - z11 - z12)*gamma(2 - eps - n11 - n13 + z9 + z11 - z13 - z14)*gamma(2 - eps - n12 - n13 + z10 + z11 - z13 - z14)*gamma(2 - eps - n2 - n3 - n4 - z1 - z2 - z3 - z4)*gamma(-2 + eps + n1 + n2 + n3 + n4 + z1 + z2 + z3 + z4 + z7)*gamma(-2 + eps + n8 + n9 + n10 - z5 - z6 - z7 + z9 + z10 + z11 + z12)*gamma(-2 + eps + n11 + n12 + n13 - z9 - z10 - z11 + z13 + z14)*gamma(-4 + 2*eps + n1 + n2 + n3 + n4 + n5 + n6 + n7 + z1 + z4 + z5 + z6 + z7 + z8)*gamma(n10 + z9 + z10 + z11)*gamma(n13 + z13)*gamma(n2 + n3 + 2*z1 + z2 + z3 + 2*z4)*gamma(n2 + z1 + z2)*gamma(n3 + z1 + z3)*gamma(n7 + z5 + z6 + z7)*gamma(-z1)*gamma(-z10)*gamma(-z11 + z13)*gamma(-z7 + z11)*gamma(-z12)*gamma(-z13)*gamma(-z14)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(-z5)*gamma(-z6)*gamma(-z8)*gamma(-z9)/(gamma(8 - 4*eps - 2*n1 - 2*n2 - 2*n3 - 2*n4 - n5 - n6 - 2*n7 - 2*z1 - z2 - z3 - 2*z4 - z5 - z6 - 2*z7 - 2*z8)*gamma(6 - 3*eps - n1 - n2 - n3 - n4 - n5 - n6 - n7 - z1 - z4)*gamma(4 - 2*eps - n1 - n2 - n3 - n4)*gamma(4 - 2*eps - n8 - n9 - 2*n10 + z5 + z6 + 2*z7 - z9 - z10 - 2*z11 - 2*z12)*gamma(4 - 2*eps - n8 - n9 - n10 + z5 + z6 + z7)*gamma(4 - 2*eps - n11 - n12 - 2*n13 + z9 + z10 + 2*z11 - 2*z13 - 2*z14)*gamma(4 - 2*eps - n11 - n12 - n13 + z9 + z10 + z11)*gamma(n1)*gamma(n10)*gamma(n11 - z9)*gamma(n12 - z10)*gamma(n13)*gamma(n2)*gamma(n2 + n3 + 2*z1 + z2 + z3)*gamma(n3)*gamma(n4)*gamma(n5 - z2)*gamma(n6 - z3)*gamma(n7)*gamma(n8 - z5)*gamma(n9 - z6)), [z1, z2, z3, z4, z5, z6, z7, z8, z9, z10, z11, z12, z13, z14]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
