(* pentagon_qed, integral scalar: dimension 5, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
-Exp[eps*EulerGamma]*(m^2)^z5*(m^2 - s23)^z4*(m^2 - s34)^z2*(-s12)^z1*(-s15)^z3*(-s45)^(-3 - eps - z1 - z2 - z3 - z4 - z5)*Gamma[-3 - 2*eps - z2 - 2*z3 - z4]*Gamma[-2 - eps - z1 - z2 - z3 - z5]*Gamma[-2 - eps - z2 - z3 - z4 - z5]*Gamma[3 + eps + z1 + z2 + z3 + z4 + z5]*Gamma[-z1]*Gamma[1 + z1 + z2]*Gamma[-z2]*Gamma[1 + z2 + z3]*Gamma[-z3]*Gamma[1 + z3 + z4]*Gamma[-z4]*Gamma[-z5]/(Gamma[-1 - 2*eps]*Gamma[-3 - 2*eps - z2 - 2*z3 - z4 - 2*z5])
