(* vertex_qed, symbolic indices: dimension 1, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
Exp[-I*Pi*(n1 + n2 + n3)]*Exp[eps*EulerGamma]*(m^2)^z1*(-s)^(2 - eps - n1 - n2 - n3 - z1)*Gamma[4 - 2*eps - 2*n1 - n2 - n3]*Gamma[2 - eps - n1 - n2 - z1]*Gamma[2 - eps - n1 - n3 - z1]*Gamma[-2 + eps + n1 + n2 + n3 + z1]*Gamma[-z1]/(Gamma[4 - 2*eps - 2*n1 - n2 - n3 - 2*z1]*Gamma[4 - 2*eps - n1 - n2 - n3]*Gamma[n2]*Gamma[n3])
