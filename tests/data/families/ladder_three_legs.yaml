description: Massless two-loop ladder vertex with three legs off shell
loop_momenta: [k1, k2]
external_momenta: [p1, p2]
propagators:
  - (k1 + p1)^2
  - (k1 - p2)^2
  - (k1 - k2)^2
  - (k2 + p1)^2
  - (k2 - p2)^2
  - k2^2
kinematics:
  p1^2: s1
  p2^2: s2
  (p1 + p2)^2: s
