description: Two-loop vacuum diagram with two masses and a massless line
loop_momenta: [k1, k2]
propagators:
  - k1^2 - m^2
  - k2^2 - M^2
  - (k1 + k2)^2
