# The keys are described in docs/catalogue.md.
effort: 1
rtol: 1.0e-8
budget: 240
verify_budget: 180 # far more than any family needs, so that no verdict depends on the speed of the machine
published: config/published.yaml

ladders:
  massless: [ladder_massless_1, ladder_massless_2, ladder_massless_3, ladder_massless_4]
  massive: [ladder_massive_1, ladder_massive_2, ladder_massive_3, ladder_massive_4]

# Evaluated by `make slow` only.
slow:
  - {family: double_box_qed, rtol: 1.0e-4}
  - {family: hexagon_massive, rtol: 1.0e-4}
  - {family: hexagon_massless, rtol: 1.0e-4}
  - {family: ladder_massive_2, rtol: 1.0e-4}
  - {family: ladder_massless_3, rtol: 1.0e-3}
  - {family: pentabox, rtol: 1.0e-4}
  - {family: self_energy_4loop, rtol: 1.0e-4}
  - {family: vertex_general, rtol: 1.0e-4}

scans:
  double_box_in_t:
    family: ladder_massless_2
    grid: ["s=-1", "t=-1/10:-10:21:log"]
