# coding: utf-8
# Family sunrise_tensor, symbolic indices: dimension 2, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
s = Symbol('s')
n1 = Symbol('n1')
n2 = Symbol('n2')
n3 = Symbol('n3')
z1 = Symbol('z1')
z2 = Symbol('z2')

terms = [
    (exp(-I*pi*(n1 + n2 + n3))*exp(2*eps*EulerGamma)*(m**2)**(z1 + z2)*(-s)**(4 - 2*eps - n1 - n2 - n3 - z1 - z2)*gamma(4 - 2*eps - n2 - n3 - z2)*gamma(2 - eps - n1 - z1)*gamma(2 - eps - n2 - z2)*gamma(2 - eps - n3 - z2)*gamma(-4 + 2*eps + n1 + n2 + n3 + z1 + z2)*gamma(-z1)*gamma(-z2)/(gamma(6 - 3*eps - n1 - n2 - n3 - z1 - z2)*gamma(4 - 2*eps - n2 - n3 - 2*z2)*gamma(n1)*gamma(n2)*gamma(n3)), [z1, z2]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
