# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: Massless four-loop ladder self-energy
loop_momenta: [k1, k2, k3, k4]
external_momenta: [p]
propagators:
  - k1^2
  - (k1 + p)^2
  - (k1 - k2)^2
  - k2^2
  - (k2 + p)^2
  - (k2 - k3)^2
  - k3^2
  - (k3 + p)^2
  - (k3 - k4)^2
  - k4^2
  - (k4 + p)^2
kinematics:
  p^2: s
points:
  euclidean: {s: -1}
