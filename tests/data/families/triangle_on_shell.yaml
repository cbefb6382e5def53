description: Massless exchange between two massive particles on shell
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
