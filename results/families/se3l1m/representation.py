# coding: utf-8
# Family se3l1m, symbolic indices: dimension 0, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
n1 = Symbol('n1')
n2 = Symbol('n2')
n3 = Symbol('n3')

terms = [
    (exp(-I*pi*(n1 + n2 + n3))*exp(2*eps*EulerGamma)*(m**2)**(4 - 2*eps - n1 - n2 - n3)*gamma(8 - 4*eps - 2*n1 - 2*n2 - n3)*gamma(2 - eps - n1)*gamma(2 - eps - n2)*gamma(-2 + eps + n1 + n2)*gamma(-4 + 2*eps + n1 + n2 + n3)/(gamma(6 - 3*eps - n1 - n2 - n3)*gamma(4 - 2*eps - n1 - n2)*gamma(n1)*gamma(n2)*gamma(n3)), []),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
