(* pentabox, integral scalar: dimension 7, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
Exp[2*eps*EulerGamma]*(-s12)^(-4 - 2*eps - z3 - z4 - z5 - z6 - z7)*(-s23)^z5*(-s34)^z7*(-s45)^(z3 + z4)*(-s51)^z6*Gamma[-3 - 2*eps - z3 - z4 - z5 - z6]*Gamma[-1 - eps - z1 - z2]*Gamma[-1 - eps + z1 + z2 - z5 - z6 - z7]*Gamma[-1 - eps - z3]*Gamma[2 + eps + z1 + z2 + z3]*Gamma[4 + 2*eps + z3 + z4 + z5 + z6 + z7]*Gamma[-z1]*Gamma[1 - z1 + z4 + z5]*Gamma[1 + z1 + z3]*Gamma[-z2 + z6 + z7]*Gamma[1 + z2]*Gamma[-z3]*Gamma[-z4]*Gamma[-z5]*Gamma[1 + z5 + z6]*Gamma[-z6]*Gamma[-z7]/(Gamma[-2 - 3*eps - z3]*Gamma[-2*eps]*Gamma[3 + eps + z1 + z2 + z3]*Gamma[1 - z1])
