# coding: utf-8
# Family box_qed, integral rank3: dimension 2, 8 terms.
# The contours separate the left poles of the Gamma functions from the right ones.
# Each base of a power carries -I*0.
from sympy import Add, EulerGamma, I, Integral, Rational, Symbol, exp, gamma, oo, pi

eps = Symbol('eps')
m = Symbol('m')
s = Symbol('s')
t = Symbol('t')
z1 = Symbol('z1')
z2 = Symbol('z2')

terms = [
    ((2*m**2*s + Rational(7, 4)*m**2*t - 3*m**4 - Rational(1, 2)*s*t - Rational(1, 2)*s**2 - Rational(1, 4)*t**2)*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-1 - eps - z1 - z2)*(-t)**z1*gamma(-2*eps - 2*z1)*gamma(-eps - z1 - z2)**2*gamma(1 + eps + z1 + z2)*gamma(-z1)*gamma(1 + z1)*gamma(2 + z1)*gamma(-z2)/(gamma(3 - 2*eps)*gamma(-2*eps - 2*z1 - 2*z2)), [z1, z2]),
    ((m**2*s*t + Rational(1, 2)*m**2*s**2 + Rational(1, 4)*m**2*t**2 + 2*m**6 - 2*m**4*s - Rational(3, 2)*m**4*t - Rational(1, 8)*s*t**2 - Rational(1, 8)*s**2*t)*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-2 - eps - z1 - z2)*(-t)**z1*gamma(-2 - 2*eps - 2*z1)*gamma(-1 - eps - z1 - z2)**2*gamma(2 + eps + z1 + z2)*gamma(-z1)*gamma(1 + z1)*gamma(4 + z1)*gamma(-z2)/(gamma(3 - 2*eps)*gamma(-2 - 2*eps - 2*z1 - 2*z2)), [z1, z2]),
    ((Rational(1, 4)*m**2*s - Rational(1, 4)*s**2)*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-1 - eps - z1 - z2)*(-t)**z1*gamma(1 - 2*eps - 2*z1)*gamma(-eps - z1 - z2)*gamma(1 - eps - z1 - z2)*gamma(1 + eps + z1 + z2)*gamma(-z1)*gamma(1 + z1)**2*gamma(-z2)/(gamma(3 - 2*eps)*gamma(1 - 2*eps - 2*z1 - 2*z2)), [z1, z2]),
    ((Rational(1, 2)*m**2*s*t + Rational(1, 4)*s**3 - m**4*s - Rational(1, 8)*s*t**2)*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-2 - eps - z1 - z2)*(-t)**z1*gamma(-1 - 2*eps - 2*z1)*gamma(-1 - eps - z1 - z2)*gamma(-eps - z1 - z2)*gamma(2 + eps + z1 + z2)*gamma(-z1)*gamma(1 + z1)*gamma(3 + z1)*gamma(-z2)/(gamma(3 - 2*eps)*gamma(-1 - 2*eps - 2*z1 - 2*z2)), [z1, z2]),
    ((Rational(1, 8)*s**2*t + Rational(1, 2)*s**3 - Rational(1, 2)*m**2*s**2)*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-2 - eps - z1 - z2)*(-t)**z1*gamma(-2*eps - 2*z1)*gamma(-1 - eps - z1 - z2)*gamma(1 - eps - z1 - z2)*gamma(2 + eps + z1 + z2)*gamma(-z1)*gamma(1 + z1)*gamma(2 + z1)*gamma(-z2)/(gamma(3 - 2*eps)*gamma(-2*eps - 2*z1 - 2*z2)), [z1, z2]),
    (Rational(1, 8)*s**3*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-2 - eps - z1 - z2)*(-t)**z1*gamma(1 - 2*eps - 2*z1)*gamma(-1 - eps - z1 - z2)*gamma(2 - eps - z1 - z2)*gamma(2 + eps + z1 + z2)*gamma(-z1)*gamma(1 + z1)**2*gamma(-z2)/(gamma(3 - 2*eps)*gamma(1 - 2*eps - 2*z1 - 2*z2)), [z1, z2]),
    ((3*m**2*s*t + Rational(3, 2)*m**2*s**2 + Rational(5, 4)*m**2*t**2 + 6*m**6 - 6*m**4*s - Rational(9, 2)*m**4*t - Rational(3, 8)*s*t**2 - Rational(3, 8)*s**2*t - Rational(1, 8)*t**3)*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-2 - eps - z1 - z2)*(-t)**z1*gamma(-2 - 2*eps - 2*z1)*gamma(-1 - eps - z1 - z2)**2*gamma(2 + eps + z1 + z2)*gamma(-z1)*gamma(2 + z1)*gamma(3 + z1)*gamma(-z2)/(gamma(3 - 2*eps)*gamma(-2 - 2*eps - 2*z1 - 2*z2)), [z1, z2]),
    ((Rational(1, 2)*m**2*s*t + Rational(1, 4)*s**3 - m**4*s)*exp(eps*EulerGamma)*(m**2)**z2*(-s)**(-2 - eps - z1 - z2)*(-t)**z1*gamma(-1 - 2*eps - 2*z1)*gamma(-1 - eps - z1 - z2)*gamma(-eps - z1 - z2)*gamma(2 + eps + z1 + z2)*gamma(-z1)*gamma(2 + z1)**2*gamma(-z2)/(gamma(3 - 2*eps)*gamma(-1 - 2*eps - 2*z1 - 2*z2)), [z1, z2]),
]
representation = Add(
    *(Integral(f, *((z, -I*oo, I*oo) for z in zs))/(2*pi*I)**len(zs) if zs else f for f, zs in terms)
)
