# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: Massless two-loop pentagon-box
loop_momenta: [k1, k2]
external_momenta: [p1, p2, p3, p4, p5]
propagators:
  - k1^2
  - (k1 + p1)^2
  - (k1 + p1 + p2)^2
  - (k1 + p1 + p2 + p3)^2
  - (k1 - k2)^2
  - k2^2
  - (k2 + p1 + p2 + p3)^2
  - (k2 - p5)^2
kinematics:
  p5: -p1 - p2 - p3 - p4
  p1^2: 0
  p2^2: 0
  p3^2: 0
  p4^2: 0
  p5^2: 0
  (p1 + p2)^2: s12
  (p2 + p3)^2: s23
  (p3 + p4)^2: s34
  (p4 + p5)^2: s45
  (p5 + p1)^2: s51
points:
  euclidean: {s12: -1, s23: -2, s34: -3, s45: -3/2, s51: -5/2}
