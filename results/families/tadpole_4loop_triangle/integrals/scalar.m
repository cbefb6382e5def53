(* tadpole_4loop_triangle, integral scalar: dimension 2, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
Exp[4*eps*EulerGamma]*(m^2)^(2 - 4*eps)*Gamma[2 - 3*eps - z1 - z2]*Gamma[1 - eps]^3*Gamma[1 - eps - z1]*Gamma[1 - eps - z2]*Gamma[eps + z1]*Gamma[eps + z2]*Gamma[-1 + 3*eps + z1 + z2]*Gamma[-2 + 4*eps + z1 + z2]*Gamma[-z1]*Gamma[-z2]/(Gamma[2 - 2*eps - z1]*Gamma[2 - 2*eps - z2]*Gamma[2 - eps]*Gamma[2*eps + z1 + z2])
