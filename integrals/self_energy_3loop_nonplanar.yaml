# The crossed three-loop propagator, which is finite at unit indices.
description: Massless non-planar three-loop self-energy
graph:
  lines:
    - [1, 2, 0]
    - [2, 3, 0]
    - [3, 4, 0]
    - [4, 5, 0]
    - [5, 6, 0]
    - [6, 1, 0]
    - [2, 5, 0]
    - [3, 6, 0]
  legs: {p: 1, q: 4}
kinematics:
  p^2: s
points:
  euclidean: {s: -1}
