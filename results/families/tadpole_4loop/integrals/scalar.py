# coding: utf-8
# Family tadpole_4loop, integral scalar: dimension 1, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
z1 = Symbol('z1')

terms = [
    (-exp(4*eps*EulerGamma)*(m**2)**(3 - 4*eps)*gamma(2 - 2*eps - z1)*gamma(1 - eps)**2*gamma(1 - eps - z1)**2*gamma(-2 + 3*eps + z1)*gamma(-3 + 4*eps + z1)*gamma(-z1)/(gamma(2 - 2*eps - 2*z1)*gamma(2 - eps)), [z1]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
