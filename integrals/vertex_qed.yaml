# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: One-loop on-shell vertex of massive QED
loop_momenta: [k1]
external_momenta: [p1, p2]
propagators:
  - k1^2
  - (k1 + p1)^2 - m^2
  - (k1 - p2)^2 - m^2
kinematics:
  p1^2: m^2
  p2^2: m^2
  (p1 + p2)^2: s
order: 1
points:
  euclidean: {s: -3, m: 1}
  above_threshold: {s: 7, m: 1}
