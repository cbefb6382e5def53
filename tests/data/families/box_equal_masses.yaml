description: Box with equal masses and light-like legs
loop_momenta: [k1]
external_momenta: [p1, p2, p3, p4]
propagators:
  - k1^2 - m^2
  - (k1 + p1)^2 - m^2
  - (k1 + p1 + p2)^2 - m^2
  - (k1 - p4)^2 - m^2
kinematics:
  p4: -p1 - p2 - p3
  p1^2: 0
  p2^2: 0
  p3^2: 0
  p4^2: 0
  (p1 + p2)^2: s
  (p2 + p3)^2: t
