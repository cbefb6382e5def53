# Source: Dubovyk, Gluza, Somogyi, Mellin-Barnes Integrals (2022), supplementary notebooks
description: Two-loop Bhabha master integral B5l2m2
loop_momenta: [k1, k2]
external_momenta: [p1, p2, p3, p4]
propagators:
  - k1^2
  - (k2 - p2)^2
  - (k1 + k2)^2 - m^2
  - (k2 + p3)^2
  - (k2 - p1 - p2)^2 - m^2
kinematics:
  p4: -p1 - p2 - p3
  p1^2: m^2
  p2^2: m^2
  p3^2: m^2
  p4^2: m^2
  (p1 + p2)^2: s
  (p2 + p3)^2: t
points:
  euclidean: {s: -2, t: -3, m: 1}
