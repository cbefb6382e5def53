(* se3l1m, integral scalar: dimension 0, 1 term. *)
(* Each variable z1, z2, ... of an integrand is integrated with dz/(2 Pi I). *)
(* Each base of a power carries -I 0: a positive s in (-s)^z means s + I 0. *)
-Exp[2*eps*EulerGamma]*(m^2)^(1 - 2*eps)*Gamma[3 - 4*eps]*Gamma[1 - eps]^2*Gamma[eps]*Gamma[-1 + 2*eps]/(Gamma[3 - 3*eps]*Gamma[2 - 2*eps])
