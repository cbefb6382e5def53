# coding: utf-8
# Family tadpole_4loop, symbolic indices: dimension 1, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
n1 = Symbol('n1')
n2 = Symbol('n2')
n3 = Symbol('n3')
n4 = Symbol('n4')
n5 = Symbol('n5')
z1 = Symbol('z1')

terms = [
    (exp(-I*pi*(n1 + n2 + n3 + n4 + n5))*exp(4*eps*EulerGamma)*(m**2)**(8 - 4*eps - n1 - n2 - n3 - n4 - n5)*gamma(4 - 2*eps - n1 - n2 - z1)*gamma(2 - eps - n1 - z1)*gamma(2 - eps - n2 - z1)*gamma(2 - eps - n4)*gamma(2 - eps - n5)*gamma(-6 + 3*eps + n1 + n2 + n4 + n5 + z1)*gamma(-8 + 4*eps + n1 + n2 + n3 + n4 + n5 + z1)*gamma(-z1)/(gamma(4 - 2*eps - n1 - n2 - 2*z1)*gamma(2 - eps)*gamma(n1)*gamma(n2)*gamma(n3)*gamma(n4)*gamma(n5)), [z1]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
