# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: One-loop box of massive QED, with numerators
loop_momenta: [k1]
external_momenta: [p1, p2, p3, p4]
propagators:
  - k1^2 - m^2
  - (k1 + p1)^2
  - (k1 + p1 + p2)^2 - m^2
  - (k1 - p4)^2
kinematics:
  p4: -p1 - p2 - p3
  p1^2: m^2
  p2^2: m^2
  p3^2: m^2
  p4^2: m^2
  (p1 + p2)^2: s
  (p2 + p3)^2: t
integrals:
  scalar:
    indices: [1, 1, 1, 1]
  rank3:
    indices: [1, 1, 1, 1]
    numerator: (k1*p1)*(k1*p2)*(k1*p3)
  rank8:
    indices: [1, 1, 1, 1]
    numerator: (k1*p1)^3*(k1*p2)^3*(k1*p3)^2
points:
  euclidean: {s: -3, t: -2, m: 1}
