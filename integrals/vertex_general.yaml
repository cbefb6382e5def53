# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: One-loop vertex with three masses and off-shell legs
loop_momenta: [k1]
external_momenta: [p1, p2]
propagators:
  - k1^2 - m1^2
  - (k1 + p1)^2 - m2^2
  - (k1 - p2)^2 - m3^2
kinematics:
  p1^2: s1
  p2^2: s2
  (p1 + p2)^2: s
points:
  euclidean: {s: -3, s1: -1, s2: -2, m1: 1, m2: 3/2, m3: 4/5}
