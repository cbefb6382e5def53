(* vertex_general, integral scalar: dimension 5, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
-Exp[eps*EulerGamma]*(m1^2)^z2*(m2^2)^z4*(m3^2)^z5*(-s)^z3*(-s1)^(-1 - eps - z1 - z2 - z3 - z4 - z5)*(-s2)^z1*Gamma[-eps - z1 - z2 - z5]*Gamma[-eps - z3 - z4 - z5]*Gamma[1 + eps + z1 + z2 + z3 + z4 + z5]*Gamma[-z1]*Gamma[1 + z1 + z3 + z5]*Gamma[-z2]*Gamma[-z3]*Gamma[-z4]*Gamma[-z5]/Gamma[1 - 2*eps - z2 - z4 - z5]
