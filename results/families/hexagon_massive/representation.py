# coding: utf-8
# Family hexagon_massive, symbolic indices: dimension 9, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
s12 = Symbol('s12')
s23 = Symbol('s23')
s34 = Symbol('s34')
s45 = Symbol('s45')
s56 = Symbol('s56')
s61 = Symbol('s61')
s123 = Symbol('s123')
s234 = Symbol('s234')
s345 = Symbol('s345')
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
z5 = Symbol('z5')
z6 = Symbol('z6')
z7 = Symbol('z7')
z8 = Symbol('z8')
z9 = Symbol('z9')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5 + n6))*exp(eps*EulerGamma)*(m**2)**z9*(-s12)**(2 - eps - n1 - n2 - n3 - n4 - n5 - n6 - z1 - z2 - z3 - z4 - z5 - z6 - z7 - z8 - z9)*(-s123)**z1*(-s23)**z3*(-s234)**z4*(-s34)**z6*(-s345)**z7*(-s45)**z8*(-s56)**z2*(-s61)**z5*gamma(2 - eps - n1 - n2 - n4 - n5 - n6 - z1 - z2 - z3 - z4 - z5 - z8 - z9)*gamma(2 - eps - n2 - n3 - n4 - n5 - n6 - z3 - z4 - z5 - z6 - z7 - z8 - z9)*gamma(-2 + eps + n1 + n2 + n3 + n4 + n5 + n6 + z1 + z2 + z3 + z4 + z5 + z6 + z7 + z8 + z9)*gamma(n2 + z3 + z4 + z5)*gamma(n4 + z1 + z3 + z8)*gamma(n5 + z2 + z4 + z6)*gamma(n6 + z5 + z7 + z8)*gamma(-z1)*gamma(-z2)*gamma(-z3)*gamma(-z4)*gamma(-z5)*gamma(-z6)*gamma(-z7)*gamma(-z8)*gamma(-z9)/(gamma(4 - 2*eps - n1 - n2 - n3 - n4 - n5 - n6 - 2*z9)*gamma(n1)*gamma(n2)*gamma(n3)*gamma(n4)*gamma(n5)*gamma(n6)), [z1, z2, z3, z4, z5, z6, z7, z8, z9]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
