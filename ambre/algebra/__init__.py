"""Linear forms, polynomials and products of Gamma functions. Knows no physics."""
