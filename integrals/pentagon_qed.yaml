# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: One-loop pentagon of massive QED
loop_momenta: [k1]
external_momenta: [p1, p2, p3, p4, p5]
propagators:
  - (k1 + p1)^2 - m^2
  - (k1 + p1 + p5)^2
  - (k1 + p1 + p4 + p5)^2 - m^2
  - (k1 + p1 + p3 + p4 + p5)^2 - m^2
  - k1^2
kinematics:
  p5: -p1 - p2 - p3 - p4
  p1^2: m^2
  p2^2: m^2
  p3^2: 0
  p4^2: m^2
  p5^2: m^2
  (p1 + p2)^2: s12
  (p2 + p3)^2: s23
  (p3 + p4)^2: s34
  (p4 + p5)^2: s45
  (p5 + p1)^2: s15
points:
  euclidean: {s12: -2, s23: -3, s34: -5, s45: -7, s15: -4, m: 1}
