# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: On-shell two-loop self-energy F01101
loop_momenta: [k1, k2]
external_momenta: [p]
propagators:
  - k1^2
  - k2^2 - m^2
  - (k1 + p)^2 - m^2
  - (k2 + p)^2
  - (k1 - k2)^2 - m^2
kinematics:
  p^2: m^2
points:
  unit_mass: {m: 1}
