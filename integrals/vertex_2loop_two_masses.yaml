# Source: Dubovyk, Gluza, Somogyi, Mellin-Barnes Integrals (2022), supplementary notebooks
description: Planar two-loop vertex with two mass scales
loop_momenta: [k1, k2]
external_momenta: [p1, p2]
propagators:
  - k1^2 - M^2
  - (k1 - k2)^2 - m^2
  - k2^2 - m^2
  - (k1 + p1)^2
  - (k2 + p1)^2
  - (k1 + p1 + p2)^2 - m^2
kinematics:
  p1^2: 0
  p2^2: 0
  (p1 + p2)^2: s
points:
  euclidean: {s: -1, m: 1, M: 2}
