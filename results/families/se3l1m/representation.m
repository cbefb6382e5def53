(* se3l1m, symbolic indices: dimension 0, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
Exp[-I*Pi*(n1 + n2 + n3)]*Exp[2*eps*EulerGamma]*(m^2)^(4 - 2*eps - n1 - n2 - n3)*Gamma[8 - 4*eps - 2*n1 - 2*n2 - n3]*Gamma[2 - eps - n1]*Gamma[2 - eps - n2]*Gamma[-2 + eps + n1 + n2]*Gamma[-4 + 2*eps + n1 + n2 + n3]/(Gamma[6 - 3*eps - n1 - n2 - n3]*Gamma[4 - 2*eps - n1 - n2]*Gamma[n1]*Gamma[n2]*Gamma[n3])
