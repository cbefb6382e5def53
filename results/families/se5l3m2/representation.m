(* se5l3m2, symbolic indices: dimension 2, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
Exp[-I*Pi*(n1 + n2 + n3 + n4 + n5)]*Exp[2*eps*EulerGamma]*(m^2)^(4 - 2*eps - n1 - n2 - n3 - n4 - n5)*Gamma[6 - 3*eps - n1 - n2 - n3 - 2*n4 - n5 + z1 - z2]*Gamma[2 - eps - n1 - n3 - z2]*Gamma[2 - eps - n1 + z1 + z2]*Gamma[2 - eps - n3 - n5 - z1 - z2]*Gamma[-2 + eps + n1 + n3 + n5 + z1 + z2]*Gamma[-4 + 2*eps + n1 + n2 + n3 + n4 + n5 + z2]*Gamma[n3 + z1]*Gamma[-z1]*Gamma[-z2]/(Gamma[6 - 3*eps - n1 - n2 - n3 - n4 - n5 - z2]*Gamma[4 - 2*eps - n1 - n3 - n5]*Gamma[2 - eps - n1 + z1 - z2]*Gamma[-2 + eps + n1 + n2 + n3 + n5 + z1 + z2]*Gamma[n1]*Gamma[n3]*Gamma[n5])
