(* ladder_massless_2, integral scalar: dimension 4, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
-Exp[2*eps*EulerGamma]*(-s)^(-3 - 2*eps - z4)*(-t)^z4*Gamma[-2 - 2*eps - z1 - z2 - z4]*Gamma[-2 - 2*eps - z1 - z3 - z4]*Gamma[-1 - eps - z1]*Gamma[-1 - eps - z1 - z2 - z3]*Gamma[2 + eps + z1 + z2 + z3 + z4]*Gamma[3 + 2*eps + z1 + z4]*Gamma[-z1]*Gamma[1 + z1 + z2]*Gamma[1 + z1 + z3]*Gamma[-z2]*Gamma[-z3]*Gamma[-z4]*Gamma[1 + z4]/(Gamma[-1 - 3*eps - z1]*Gamma[-2*eps]*Gamma[1 - z2]*Gamma[1 - z3])
