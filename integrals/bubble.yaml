# A textbook integral; the reference values and their sources are in tests/data/values.json.
description: One-loop self-energy with one massive line
loop_momenta: [k1]
external_momenta: [p]
propagators:
  - k1^2
  - (k1 + p)^2 - m^2
kinematics:
  p^2: s
order: 2
integrals:
  scalar:
    indices: [1, 1]
  dotted:
    indices: [1, 2]
  rank2:
    indices: [1, 1]
    numerator: (k1*p)^2
points:
  euclidean: {s: -3, m: 1}
  above_threshold: {s: 5, m: 1}
