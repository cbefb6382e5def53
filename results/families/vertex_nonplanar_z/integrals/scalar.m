(* vertex_nonplanar_z, integral scalar: dimension 3, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
Exp[2*eps*EulerGamma]*(M^2)^z3*(-s)^(-2 - 2*eps - z3)*Gamma[-1 - 2*eps - z1 - z2]*Gamma[-1 - 2*eps - z1 - z2 - z3]*Gamma[-1 - 2*eps - z2 - z3]*Gamma[-eps]*Gamma[-eps - z1]*Gamma[-eps - z3]*Gamma[2 + 2*eps + z1 + z2 + z3]*Gamma[-z1]*Gamma[1 + z1 + z2]*Gamma[-z2]*Gamma[1 + z2]^2*Gamma[-z3]/(Gamma[-3*eps - z3]*Gamma[-2*eps - z1]*Gamma[-2*eps - z1 - z3]*Gamma[-2*eps - z3])
