(* b5l2m2, integral scalar: dimension 3, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
-Exp[2*eps*EulerGamma]*(m^2)^(z1 + z3)*(-s)^z2*(-t)^(-1 - 2*eps - z1 - z2 - z3)*Gamma[-2*eps - z1 - z2 - z3]^2*Gamma[1 - eps - z1]*Gamma[1 - eps + z1]*Gamma[eps + z1 + z2]*Gamma[1 + eps + z1 + 2*z2 + 2*z3]*Gamma[1 + 2*eps + z1 + z2 + z3]*Gamma[-z1]*Gamma[-z2]*Gamma[1 + z2]*Gamma[-z3]/(Gamma[1 - 3*eps - z1]*Gamma[2 - 2*eps]*Gamma[1 + eps + z1 + 2*z2])
