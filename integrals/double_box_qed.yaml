# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: First planar double box of massive QED; line 8 is an irreducible numerator
loop_momenta: [k1, k2]
external_momenta: [p1, p2, p3, p4]
propagators:
  - k1^2 - m^2
  - (k1 + p1)^2
  - (k1 + p1 + p2)^2 - m^2
  - (k1 - k2)^2
  - k2^2 - m^2
  - (k2 + p1 + p2)^2 - m^2
  - (k2 - p3)^2
  - (k1 - p3)^2
kinematics:
  p4: -p1 - p2 - p3
  p1^2: m^2
  p2^2: m^2
  p3^2: m^2
  p4^2: m^2
  (p1 + p2)^2: s
  (p1 + p3)^2: t
integrals:
  numerator:
    indices: [1, 1, 1, 1, 1, 1, 1, -1]
  scalar:
    indices: [1, 1, 1, 1, 1, 1, 1, 0]
points:
  euclidean: {s: -3, t: -2, m: 1}
