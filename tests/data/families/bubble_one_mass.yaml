description: Bubble with one massive line
loop_momenta: [k1]
external_momenta: [p]
propagators:
  - k1^2
  - (k1 + p)^2 - m^2
kinematics:
  p^2: s
