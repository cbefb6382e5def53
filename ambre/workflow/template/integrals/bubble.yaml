description: One-loop self-energy with two equal masses
loop_momenta: [k]
external_momenta: [p]
propagators:
  - k^2 - m^2
  - (k + p)^2 - m^2
kinematics:
  p^2: s
points:
  euclidean: {s: -3, m: 1}
