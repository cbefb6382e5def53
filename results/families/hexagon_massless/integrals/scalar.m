(* hexagon_massless, integral scalar: dimension 8, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
Exp[eps*EulerGamma]*(-s12)^(-4 - eps - z1 - z2 - z3 - z4 - z5 - z6 - z7 - z8)*(-s123)^z1*(-s23)^z3*(-s234)^z4*(-s34)^z6*(-s345)^z7*(-s45)^z8*(-s56)^z2*(-s61)^z5*Gamma[-3 - eps - z1 - z2 - z3 - z4 - z5 - z8]*Gamma[-3 - eps - z3 - z4 - z5 - z6 - z7 - z8]*Gamma[4 + eps + z1 + z2 + z3 + z4 + z5 + z6 + z7 + z8]*Gamma[-z1]*Gamma[1 + z1 + z3 + z8]*Gamma[-z2]*Gamma[1 + z2 + z4 + z6]*Gamma[-z3]*Gamma[1 + z3 + z4 + z5]*Gamma[-z4]*Gamma[-z5]*Gamma[1 + z5 + z7 + z8]*Gamma[-z6]*Gamma[-z7]*Gamma[-z8]/Gamma[-2 - 2*eps]
