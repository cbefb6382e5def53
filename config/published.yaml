# The lowest published dimension of each family after Barnes' lemmas.
ladder_massless_1:
  dimension: 1
  source: &ambre Gluza, Kajda, Riemann, Comput. Phys. Commun. 177 (2007) 879
ladder_massless_2: {dimension: 4, source: *ambre}
ladder_massless_3: {dimension: 7, source: *ambre}
ladder_massless_4: {dimension: 10, source: *ambre}
ladder_massive_1: {dimension: 2, source: *ambre}
ladder_massive_2: {dimension: 6, source: *ambre}
ladder_massive_3: {dimension: 10, source: *ambre}
ladder_massive_4: {dimension: 14, source: *ambre}
vertex_qed: {dimension: 1, source: *ambre}
vertex_general: {dimension: 5, source: *ambre}
box_qed: {dimension: 2, source: *ambre}
pentagon_qed: {dimension: 5, source: *ambre}
hexagon_massless: {dimension: 8, source: *ambre}
hexagon_massive: {dimension: 9, source: *ambre}
double_box_qed: {dimension: 6, source: *ambre}
pentabox: {dimension: 7, source: *ambre}
self_energy_4loop: {dimension: 6, source: *ambre}
tadpole_4loop: {dimension: 1, source: *ambre}
se5l3m2: {dimension: 2, source: *ambre}
se3l1m: {dimension: 0, source: *ambre}
bubble:
  dimension: 1
  source: two terms in F
b5l2m2:
  dimension: 4
  source: &book Dubovyk, Gluza, Somogyi, Mellin-Barnes Integrals (2022), supplementary notebooks
vertex_2loop_two_masses: {dimension: 4, source: *book}
vertex_2loop_z: {dimension: 3, source: *book}
vertex_nonplanar: {dimension: 2, source: *book}
vertex_nonplanar_z: {dimension: 3, source: *book}
double_box_nonplanar:
  dimension: 4
  source: Tausk, Phys. Lett. B 469 (1999) 225
