# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: Massless on-shell 2-loop ladder
loop_momenta: [k1, k2]
external_momenta: [p1, p2, p3, p4]
propagators:
  - (k1 + p1)^2
  - k1^2
  - (k1 + p1 + p2)^2
  - (k1 - k2)^2
  - k2^2
  - (k2 + p1 + p2)^2
  - (k2 - p4)^2
kinematics:
  p4: -p1 - p2 - p3
  p1^2: 0
  p2^2: 0
  p3^2: 0
  p4^2: 0
  (p1 + p2)^2: s
  (p2 + p3)^2: t
points:
  euclidean: {s: -3, t: -2}
