"""Laurent series of the families in families/, from closed forms and one-fold integrals. Nothing here uses ambre.

Each function takes the invariants as mpmath numbers and returns {order: coefficient}, with exp(L eps EulerGamma)
included. The first line of its docstring is stored as the source of the values.
"""

from mpmath import clsin, euler, exp, expjpi, factorial, gamma, hyp2f1, log, mp, mpf, pi, polylog, quad, sqrt, zeta

mp.dps = 45
I0 = 1j * mpf(10) ** -32
EDGES = [mpf(10) ** -k for k in (1, 3, 5)]


def laurent(function, loops, lowest, highest, points=24):
    """The coefficients of exp(loops eps EulerGamma) function(eps), by Cauchy's formula on a small circle."""
    circle = [expjpi(mpf(2 * k + 1) / points) / 64 for k in range(points)]
    values = [exp(loops * eps * euler) * function(eps) for eps in circle]
    return {n: sum(v / eps**n for eps, v in zip(circle, values)) / points for n in range(lowest, highest + 1)}


def integrate(function, cuts=()):
    """The integral from 0 to 1, split at the singular points and near both ends."""
    inner = [c.real for c in map(mp.mpc, cuts) if 0 < c.real < 1]
    value, error = quad(function, sorted({0, 1, *inner, *EDGES, *(1 - e for e in EDGES)}), error=True, maxdegree=6)
    assert error < 1e-20 * abs(value), (value, error)
    return value


def zeros(s, a, b):
    """The extremum and the roots of x a + (1 - x) b - x (1 - x) s."""
    middle = (s + b - a) / (2 * s)
    return [middle + sign * sqrt(middle**2 - b / s) for sign in (0, 1, -1)]


def two_lines(s, a, b, power, terms):
    """eps -> Integral[ F^(-power - eps) ] with F = x a + (1 - x) b - x (1 - x) s - i0, to so many terms in eps.

    The path x - i x (1 - x) Re F'(x) / size passes the roots of F on the side that -i0 prescribes.
    """
    size = abs(s) + abs(a) + abs(b) if s > 0 else mp.inf

    def moment(x, k):
        slope = (a - b).real - s * (1 - 2 * x)
        y = x - 1j * x * (1 - x) * slope / size
        jacobian = 1 - 1j * ((1 - 2 * x) * slope + 2 * s * x * (1 - x)) / size
        F = y * a + (1 - y) * b - y * (1 - y) * s - I0
        return jacobian * (-log(F)) ** k / F**power / factorial(k)

    moments = [integrate(lambda x, k=k: moment(x, k), zeros(s, a, b)) for k in range(terms)]
    return lambda eps: sum(value * eps**k for k, value in enumerate(moments))


def ln(s):
    return log(-s - I0)


def dilog(a, b):
    """Li2(1 - a/b), with a + i0 and b + i0."""
    return polylog(2, 1 - exp(ln(a) - ln(b)))


def r_gamma(eps):
    return gamma(1 - eps) ** 2 * gamma(1 + eps) / gamma(1 - 2 * eps)


def bubble_massless(s):
    """Closed form in Gamma functions."""
    return laurent(lambda eps: r_gamma(eps) / (eps * (1 - 2 * eps)) * exp(-eps * ln(s)), 1, -1, 1)


def bubble_two_masses(s, m, M):
    """One-fold Feynman integral."""
    integral = two_lines(s, m**2, M**2, 0, 3)
    return laurent(lambda eps: gamma(eps) * integral(eps), 1, -1, 1)


def bubble_one_mass(s, m):
    """One-fold Feynman integral."""
    return bubble_two_masses(s, m, mpf(0))


def bubble_equal_masses(s, m):
    """One-fold Feynman integral."""
    return bubble_two_masses(s, m, m)


def triangle_two_legs(s, t):
    """Closed form in Gamma functions."""
    return laurent(lambda eps: r_gamma(eps) / eps**2 * (exp(-eps * ln(s)) - exp(-eps * ln(t))) / (s - t), 1, -1, 1)


def ladder_function(loops, s, s1, s2):
    """Phi^(L)(s1/s, s2/s) / s^L, for invariants of one sign."""
    y, x = sorted([s1 / s, s2 / s])

    def integrand(u):
        logs = (log(u) * log(u * y / x)) ** (loops - 1) * log(u * u * y / x)
        return logs / (y * u * u + (1 - x - y) * u + x)

    return {0: -integrate(integrand) / (factorial(loops) * factorial(loops - 1) * s**loops)}


def triangle_three_legs(s, s1, s2):
    """One-fold integral for the ladder function of Usyukina and Davydychev (1993)."""
    return ladder_function(1, s, s1, s2)


def triangle_on_shell(s, m):
    """One-fold Feynman integral."""
    integral = two_lines(s, m**2, m**2, 1, 3)
    return laurent(lambda eps: gamma(eps) / 2 * integral(eps), 1, -1, 1)


def triangle_two_masses(s, m, M):
    """One-fold Feynman integral."""
    a, b = m**2, M**2

    def integrand(x):
        return (log(a - s * x * (1 - x) - I0) - log(x * a + (1 - x) * b - I0)) / (b - a + s * x)

    return {0: integrate(integrand, zeros(s, a, a))}


def triangle_equal_masses(s, m):
    """One-fold Feynman integral."""
    return triangle_two_masses(s, m, m)


def triangle_exchange(s, M):
    """Closed form in dilogarithms."""
    return {0: (pi**2 / 6 - polylog(2, 1 + (s + I0) / M**2)) / s}


def massless_box(s, t, legs, rest):
    """r_Gamma / (s t) * (2/eps^2 ((-s)^-eps + (-t)^-eps - sum (-leg)^-eps) - log(s/t)^2 + rest(eps))."""

    def box(eps):
        powers = exp(-eps * ln(s)) + exp(-eps * ln(t)) - sum(exp(-eps * ln(leg)) for leg in legs)
        return r_gamma(eps) / (s * t) * (2 * powers / eps**2 - (ln(s) - ln(t)) ** 2 + rest(eps))

    return laurent(box, 1, -2, 0)


def box_massless(s, t):
    """Closed form of Bern, Dixon and Kosower (1994)."""
    return massless_box(s, t, [], lambda eps: -(pi**2))


def box_one_leg(s, t, s4):
    """Closed form of Bern, Dixon and Kosower (1994)."""
    finite = -2 * dilog(s4, s) - 2 * dilog(s4, t) - pi**2 / 3
    return massless_box(s, t, [s4], lambda eps: finite)


def box_two_legs(s, t, s3, s4):
    """Closed form of Bern, Dixon and Kosower (1994)."""
    finite = -2 * dilog(s3, t) - 2 * dilog(s4, t)
    return massless_box(s, t, [s3, s4], lambda eps: exp(-eps * (ln(s3) + ln(s4) - ln(s))) / eps**2 + finite)


def box_on_shell(s, t, m):
    """Form of Beenakker and Denner (1990), with a one-fold Feynman integral."""
    pole = two_lines(s, m**2, m**2, 1, 1)(0) / t
    return {-1: pole, 0: -pole * ln(t)}


def box_equal_masses(s, t, m):
    """One-fold Feynman integral."""
    a = m**2

    def integrand(x):
        w = x * (1 - x) / a
        return (log(1 - s * w - I0) + log(1 - t * w - I0)) / (a * (s * t * w - s - t))

    return {0: integrate(integrand, zeros(s, a, a) + zeros(t, a, a))}


def sunrise_one_mass(s, m):
    """Closed form with a hypergeometric function."""

    def sunrise(eps):
        gammas = gamma(1 - eps) ** 2 * gamma(eps) * gamma(2 * eps - 1) / gamma(2 - eps)
        return -gammas * (m**2) ** (1 - 2 * eps) * hyp2f1(2 * eps - 1, eps, 2 - eps, (s + I0) / m**2)

    return laurent(sunrise, 2, -2, 0)


def sunrise_equal_masses(s, m):
    """Dispersion integral over the inner bubble, subtracted at s = 0 and s = m^2, where closed forms are known."""
    x = s / m**2

    def bubble(q, tau):
        """-Integral[ log(y tau + (1 - y) - y (1 - y) q) ]"""
        if not q:
            return 1 - tau * log(tau) / (tau - 1)
        roots = zeros(q + I0, tau, 1)[1:]
        return 2 - log(tau) + sum(y * log((y - 1) / y) for y in roots)

    def integrand(u):
        if u < 1e-30:  # the integrand is bounded there, and its terms cancel
            return 0
        with mp.workdps(200):
            tau = 4 / u
            return sqrt(1 - u) * (bubble(x, tau) - (1 - x) * bubble(0, tau) - x * bubble(1, tau)) * 4 / u**2

    threshold = [4 / (sqrt(x) - 1) ** 2] if mp.re(x) > 9 else []
    vacuum, on_shell = mpf(21) / 2 - 2 * sqrt(3) * clsin(2, pi / 3), mpf(59) / 8
    finite = (1 - x) * vacuum + x * on_shell - integrate(integrand, threshold)

    def sunrise(eps):
        return gamma(1 + eps) ** 2 * (m**2) ** (1 - 2 * eps) * (3 / (2 * eps**2) + (18 - x) / (4 * eps) + finite)

    return laurent(sunrise, 2, -2, 0)


def vacuum_two_masses(m, M):
    """Closed form with a hypergeometric function."""
    small, large = sorted([m**2, M**2])

    def vacuum(eps):
        gammas = gamma(1 - eps) * gamma(eps) ** 2 * gamma(2 * eps - 1) / (gamma(2 - eps) * gamma(2 * eps))
        return -gammas * large ** (1 - 2 * eps) * hyp2f1(2 * eps - 1, eps, 2 * eps, 1 - small / large)

    return laurent(vacuum, 2, -2, 0)


def ladder_three_legs(s, s1, s2):
    """One-fold integral for the ladder function of Usyukina and Davydychev (1993)."""
    return ladder_function(2, s, s1, s2)


def nielsen(n, z):
    """S_{n,2}(z) for n = 1 or 2."""
    return (-1) ** (n + 1) / mpf(2) * integrate(lambda u: log(u) ** (n - 1) * log(1 - z * u) ** 2 / u, [1 / z])


def double_box(s, t):
    """Closed form of Smirnov (1999)."""
    L = ln(t) - ln(s)
    x = exp(L)
    K, (li2, li3, li4) = log(1 + x), (polylog(n, -x) for n in (2, 3, 4))
    pole = -2 * L**3 / 3 - 11 * pi**2 * L / 2 + 65 * zeta(3) / 3 - 4 * li3 + 4 * L * li2 + 2 * (L**2 + pi**2) * K
    finite = (
        (4 * L**4 / 3 + 6 * pi**2 * L**2 - 88 * zeta(3) * L / 3 + 29 * pi**4 / 30)
        - 4 * (nielsen(2, -x) - L * nielsen(1, -x))
        + (44 * li4 - 4 * (K + 6 * L) * li3 + 2 * (L**2 + 2 * L * K + 10 * pi**2 / 3) * li2)
        + ((L**2 + pi**2) * K**2 - 2 * (4 * L**3 + 5 * pi**2 * L - 6 * zeta(3)) * K / 3)
    )

    def box(eps):
        series = -4 / eps**4 + 5 * L / eps**3 + (5 * pi**2 / 2 - 2 * L**2) / eps**2 + pole / eps + finite
        return -exp(-2 * eps * (euler + ln(s))) * series / (s**2 * t)

    return laurent(box, 2, -4, 0)
