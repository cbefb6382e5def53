# A triangle of massive lines, each with a massless line beside it.
description: Four-loop tadpole on a massive triangle
graph:
  lines:
    - [1, 2, m]
    - [2, 3, m]
    - [3, 1, m]
    - [1, 2, 0]
    - [2, 3, 0]
    - [3, 1, 0]
points:
  unit_mass: {m: 1}
