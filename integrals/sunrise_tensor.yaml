# A textbook integral; the reference values and their sources are in tests/data/values.json.
description: Equal-mass sunrise with two-loop tensor numerators
loop_momenta: [k1, k2]
external_momenta: [p]
propagators:
  - k1^2 - m^2
  - k2^2 - m^2
  - (k1 + k2 + p)^2 - m^2
kinematics:
  p^2: s
integrals:
  scalar:
    indices: [1, 1, 1]
  rank2:
    indices: [1, 1, 1]
    numerator: (k1*p)*(k2*p)
  rank4:
    indices: [2, 1, 1]
    numerator: (k1*k2)*(k1*p)^2
points:
  euclidean: {s: -3, m: 1}
