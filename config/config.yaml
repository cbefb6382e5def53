# The keys are described in docs/catalogue.md.
effort: 1
rtol: 1.0e-8
budget: 240
verify_budget: 180 # far more than any family needs, so that no verdict depends on the speed of the machine
expand_up_to: 10
published: config/published.yaml

ladders:
  massless: [ladder_massless_1, ladder_massless_2, ladder_massless_3, ladder_massless_4]
  massive: [ladder_massive_1, ladder_massive_2, ladder_massive_3, ladder_massive_4]

# Evaluated by `make slow` only.
slow:
  - {family: hexagon_massive, rtol: 1.0e-5}
  - {family: self_energy_3loop_nonplanar, rtol: 1.0e-2}

scans:
  double_box_in_t:
    family: ladder_massless_2
    grid: ["s=-1", "t=-1/10:-10:21:log"]
