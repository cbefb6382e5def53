# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: Massless one-loop hexagon
loop_momenta: [k1]
external_momenta: [p1, p2, p3, p4, p5, p6]
propagators:
  - k1^2
  - (k1 + p1)^2
  - (k1 + p1 + p2)^2
  - (k1 + p1 + p2 + p3)^2
  - (k1 + p1 + p2 + p3 + p4)^2
  - (k1 + p1 + p2 + p3 + p4 + p5)^2
kinematics:
  p6: -p1 - p2 - p3 - p4 - p5
  p1^2: 0
  p2^2: 0
  p3^2: 0
  p4^2: 0
  p5^2: 0
  p6^2: 0
  (p1 + p2)^2: s12
  (p2 + p3)^2: s23
  (p3 + p4)^2: s34
  (p4 + p5)^2: s45
  (p5 + p6)^2: s56
  (p6 + p1)^2: s61
  (p1 + p2 + p3)^2: s123
  (p2 + p3 + p4)^2: s234
  (p3 + p4 + p5)^2: s345
points:
  euclidean: {s12: -1, s23: -2, s34: -3, s45: -3/2, s56: -5/2, s61: -1/2, s123: -4, s234: -5, s345: -7/2}
