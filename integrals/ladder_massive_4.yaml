# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: 4-loop ladder of massive QED
loop_momenta: [k1, k2, k3, k4]
external_momenta: [p1, p2, p3, p4]
propagators:
  - (k1 + p1)^2
  - k1^2 - m^2
  - (k1 + p1 + p2)^2 - m^2
  - (k1 - k2)^2
  - k2^2 - m^2
  - (k2 + p1 + p2)^2 - m^2
  - (k2 - k3)^2
  - k3^2 - m^2
  - (k3 + p1 + p2)^2 - m^2
  - (k3 - k4)^2
  - k4^2 - m^2
  - (k4 + p1 + p2)^2 - m^2
  - (k4 - p4)^2
kinematics:
  p4: -p1 - p2 - p3
  p1^2: m^2
  p2^2: m^2
  p3^2: m^2
  p4^2: m^2
  (p1 + p2)^2: s
  (p2 + p3)^2: t
