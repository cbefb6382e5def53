# coding: utf-8
# Family double_box_qed, integral numerator: dimension 6, 1 term.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
# The limit of the sum as delta goes to 0 is meant.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
s = Symbol('s')
t = Symbol('t')
delta = Symbol('delta')
z1 = Symbol('z1')
z2 = Symbol('z2')
z3 = Symbol('z3')
z4 = Symbol('z4')
z5 = Symbol('z5')
z6 = Symbol('z6')

terms = [
    (exp(-I*pi*delta)*exp(2*eps*EulerGamma)*(m**2)**(z4 + z6)*(-s)**(-2 - delta - 2*eps - z4 - z5 - z6)*(-t)**z5*gamma(-2*delta - 3*eps + z2 - z3 - z4 - 2*z5)*gamma(-1 - delta - 2*eps - z1 - z3 - z4 - z5 - z6)*gamma(1 - delta - eps + z1 + z2 - z5 - z6)*gamma(2 + delta + 2*eps + z3 + z4 + z5 + z6)*gamma(-1 + delta - z2 + z5)*gamma(-1 - eps - z1 - z2 - z4)*gamma(-eps - z2 + z3 + z4)*gamma(-1 - eps - z3 - z4)*gamma(2 + eps + z1 + z2 + z3 + z4)*gamma(-z1)*gamma(1 + z1 + z3)*gamma(-z2)*gamma(1 + z2)*gamma(-z3)*gamma(-z4)*gamma(-z5)*gamma(1 + z5)*gamma(-z6)/(gamma(-2*delta - 3*eps + z2 - z3 - z4 - 2*z5 - 2*z6)*gamma(-delta - 3*eps - z3 - z4)*gamma(-1 + delta - z2)*gamma(-2*eps)*gamma(-eps - z2 + z3 - z4)*gamma(3 + eps + z1 + z2 + z3 + z4)*gamma(1 - z1)), [z1, z2, z3, z4, z5, z6]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
