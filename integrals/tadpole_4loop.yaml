# Source: Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
description: Four-loop tadpole with three massive and two massless lines
loop_momenta: [k1, k2, k3, k4]
propagators:
  - k1^2 - m^2
  - k2^2 - m^2
  - k3^2 - m^2
  - k4^2
  - (k1 + k2 + k3 + k4)^2
order: 4
points:
  unit_mass: {m: 1}
