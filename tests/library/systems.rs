//! Each system's own meaning, and its declarations. `scripts/check-systems` asks the systems themselves.

use weyl::Reader;

/// Each text with its operators in the canonical names, one to a line.
#[track_caller]
pub fn assert_read_by(reader: &Reader, cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let entries = reader.read(text).unwrap_or_else(|error| panic!("{text}: {error}")).entries;
        let found: Vec<String> = entries.iter().map(|entry| entry.operator.to_string()).collect();
        assert_eq!(found.join("\n"), expected, "{text}");
    }
}

#[track_caller]
pub fn assert_read(cases: &[(&str, &str)]) {
    assert_read_by(&Reader::new(), cases);
}

/// Each text with a word of its error, which must point at a place.
#[track_caller]
pub fn assert_refused(cases: &[(&str, &str)]) {
    for &(text, word) in cases {
        let error = Reader::new().read(text).expect_err(text);
        assert!(error.message().contains(word) && error.span().is_some(), "{text}: {error}");
    }
}

#[test]
fn singular_reads_a_monomial_as_one_token() {
    let cases = [
        ("2x^3", "8*x^3"),
        ("xD^2", "x^2*D^2 + x*D"),
        ("D2x3", "x^3*D^2"),
        ("D*x", "x*D + 1"),
        ("x^2^3", "x^6"),
        ("3/2^2", "9/4"),
        ("x/4/5", "5/4*x"),
        ("1/2x^2", "1/4*x^2"),
        ("x**2 // squared", "x^2"),
    ];
    for (formula, expected) in cases {
        let text = format!("ring r = 0,(x,D),dp; def W = nc_algebra(1,1); setring W;\npoly L = {formula}\n;");
        assert_read(&[(&text, expected)]);
    }
}

#[test]
fn singular_declares_and_prints() {
    assert_read(&[
        ("ring r = 0,(d,t),dp; def W = nc_algebra(1,-1); setring W; poly L = td;", "x*D + 1"),
        ("ring r = 0,(z,T),dp; def W = nc_algebra(1,z); setring W; poly L = T*z;", "x*theta + x"),
        ("ring r = 0,(k,N),dp; def W = nc_algebra(1,N); setring W; poly L = N*k;", "(n + 1)*S"),
        ("ring r = 0,(x,y),dp; def W = nc_algebra(3,0); setring W; poly L = y*x;", "q = 3; 3*x*Q"),
        ("def W = makeWeyl(1); setring W; ideal I = D*x, x2;", "x*D + 1\nx^2"),
        ("I[1]=x2D-3/2x+1\nI[2]=-D2", "x^2*D - 3/2*x + 1\n-D^2"),
        ("[1]:\n   _[1]=tD+1\n[2]:\n   t2D", "x*D + 1\nx^2*D"),
        ("(x)*D3+(x2-1)/(x+2)*D2+1/(x)*D", "x*D^3 + (x^2 - 1)/(x + 2)*D^2 + 1/x*D"),
    ]);
    assert_refused(&[
        ("ring r = 32003,(x,D),dp; poly L = x*D;", "characteristic"),
        ("ring r; poly L = x;", "characteristic"),
        ("// coefficients: ZZ/7\n_[1]=xD", "characteristic"),
        ("// coefficients: QQ\n// noncommutative relations:\n//    Dx=xD+x\n_[1]=xD", "rule"),
        ("ring r = 0,(x,D),dp; def W = nc_algebra(1,2); setring W; poly L = xD;", "rule"),
        ("ring r = 0,(x,D),dp; def W = Weyl(); setring W; poly L = 1/x*D;", "remainder"),
        ("poly L = (1 + 2)/2*D;", "remainder"),
        ("_[1]=dx+5x", "--commutative"),
        ("x(2)*D(2) + 1", "index"),
        ("(x - x2)*D + 1", "`x2`"),
    ]);
}

#[test]
fn a_sign_is_seen_after_a_number_of_any_length() {
    for number in (1..50).map(|len| "7".repeat(len)) {
        assert_read(&[(&format!("D + {number}# a comment\n"), &format!("D + {number}"))]);
        assert_read(&[(&format!("D + {number}\\\n{number}"), &format!("D + {number}{number}"))]);
    }
}

#[test]
fn macaulay2() {
    let ring = "i1 : W = QQ[t, p, WeylAlgebra => {t => p}]\n\no1 = W\n\no1 : PolynomialRing\n\n";
    assert_read(&[
        (&format!("{ring}i2 : L = p*t -- 5\n\ni3 : t^2^3;"), "x*D + 1\nx^6"),
        ("needsPackage \"Dmodules\"\nW = makeWA(QQ[t])\ndt*t -* both *- + 1", "x*D + 2"),
        ("o4 = ideal(x*dx+1,dx^2)\n\no4 : Ideal of W", "x*D + 1\nD^2"),
        (r"o5 = $\frac{3}{2}x^{2}\textit{dx}^{3}-x\,\textit{dx}$", "3/2*x^2*D^3 - x*D"),
        ("o6 = $x\\,\\textit{dx}-1\n     \\,292\\,x$", "x*D - 1292*x"),
        ("x_1*dx_1^2 - 1", "x*D^2 - 1"),
    ]);
    let output = r"$x^{3}\textit{dx}-\frac{6\,780}{7}\textit{dx}^{3}+4\,\textit{dx}^{2}$";
    for (start, end) in (1..output.len()).map(|cut| output.split_at(cut)) {
        assert_read(&[(&format!("o6 = {start}\n     {end}"), "-6780/7*D^3 + 4*D^2 + x^3*D")]);
    }
    assert_refused(&[
        ("W = ZZ/101[x, dx, WeylAlgebra => {x => dx}]\nx*dx", "characteristic"),
        ("x*dx -- 3", "`--`"),
        ("--x*dx\ndx", "`--`"),
    ]);
}

#[test]
fn sage_declares() {
    let cases = [
        ("A.<Dx> = OreAlgebra(R)\nDx*x", "x*D + 1"),
        ("A.<D> = OreAlgebra(R, 'Tx')\nD*x", "x*theta + x"),
        ("A = OreAlgebra(R.fraction_field(), 'Sx')\nN = A.gen()\nN*x", "(n + 1)*S"),
        ("A.<Fx> = OreAlgebra(R)\nFx*x", "(n + 1)*S - n"),
        ("A.<Qx> = OreAlgebra(R, q=3)\nQx*x", "q = 3; 3*x*Q"),
        ("A.<D> = OreAlgebra(R, ('D', {x: x + 1}, {}))\nD*x", "(n + 1)*S"),
        ("A.<d> = OrePolynomialRing(R, R.derivation())\nd*x", "x*D + 1"),
        ("W = DifferentialWeylAlgebra(R)\nW.inject_variables()\ndx*x", "x*D + 1"),
        ("Dops, t, Dt = DifferentialOperators()\nDt*t", "x*D + 1"),
    ];
    for (text, expected) in cases {
        assert_read(&[(&format!("R.<x> = QQ[]\n{text}"), expected)]);
    }
    assert_refused(&[
        ("R.<x> = GF(5)[]\nx*Dx", "characteristic"),
        ("R = PolynomialRing(Zmod(9), 'x')\nx*Dx", "characteristic"),
        ("R.<x> = RR[]\nx*Dx", "not understood"),
        ("A.<Jx> = OreAlgebra(R, q=2)\nJx", "rule"),
        ("R.<x> = QQ[]\nA.<D> = OreAlgebra(R, ('D', {}, {x: x^2}))\nD", "rule"),
        ("R.<x> = QQ[]\nA.<D> = OreAlgebra(R, ('D', lambda p: p, lambda p: 2*p))\nD", "not understood"),
    ]);
}

#[test]
fn python() {
    assert_read(&[
        ("sage: Dx + ~(x + 1) - x--2", "D + (-x^2 + x + 3)/(x + 1)"),
        ("0x10*Dx + 0b11 + 0o17", "16*D + 18"),
        ("sage: L = (x*Dx\n....:   + 1)\nsage: L.order()", "x*D + 1"),
        ("'''\nL = Dx\n'''\nL = x*Dx  # the operator", "x*D"),
        ("In [3]: S(3)*f(t) + f(t).diff(t, 2)", "D^2 + 3"),
        ("import sympy as sp\ny = sp.Function('y')\nHolonomicFunction((-t) + (1)*Dt**2, t)", "D^2 - x"),
        (r"t \frac{d}{d t} g{\left(t \right)} - 2 g{\left(t \right)}", "x*D - 2"),
        (r"\frac{\partial^{2}}{(\partial x)^{2}}y\left(x\right) + y\left(x\right) = 0", "D^2 + 1"),
        ("θz^2 - z", "theta^2 - x"),
    ]);
    assert_refused(&[
        ("~x + D", "`~`"),
        ("sage: x*Dx + 12\n....: 3", "sign is missing"),
        ("sage: Dx(x^2)", "applies"),
        ("sage: L = x*Dx\nsage: L.order()\n1", "answer"),
        ("L = x*Dx\nM = L.adjoint()", "FILE@LABEL"),
        ("sage: 7//2*Dx", "`//`"),
    ]);
}

#[test]
fn maple_and_mathematica() {
    assert_read(&[
        ("(D(D(f)))(t) + (D[1](f))(t) = f(t);", "D^2 + D - 1"),
        ("dsolve(diff(f(t), t$(1 + 1)) = t*f(t), f(t));", "D^2 - x"),
        ("_Envdiffopdomain := [p, t]: L := p*t: DFactor(L); latex(%);", "x*D"),
        ("DSolve[(f'')[t] == t f[t], f[t], t]", "D^2 - x"),
        ("In[1]:= Der[t]**2 + Der[t]**t // Expand\n\nIn[2]:=", "(x + 2)*D + 1"),
        ("Out[2]//InputForm= n Delta[n]", "n*S - n"),
    ]);
    assert_read_by(&Reader::new().set("n", 2), &[("diff(y(x), x$(2*n)) - y(x)", "D^4 - 1")]);
    assert_refused(&[
        ("L := x*Dx: %^2;", "`%`"),
        ("diff(y(x), x$n) - y(x)", "order"),
        ("D(y)(2*x) = y(x)", "only the variable"),
        ("(D^2 - x)(y)(x) = 0", "applies"),
        ("NDSolve[y'[x] == y[x]]\nD", "NDSolve"),
        ("Der[x] // Reverse", "`//`"),
        ("Dx + BesselJ(0, x)", "BesselJ"),
        ("Dx^2 + I*x", "rational"),
    ]);
}

#[test]
fn latex() {
    assert_read(&[
        (r"\begin{alignat}{2} L &= x\partial \\ &-\partial^2 \end{alignat}", "-D^2 + x*D"),
        (r"\[\boxed{x\partial + 1}\] \[\partial^2\]", "x*D + 1\nD^2"),
        (r"\begin{eqnarray} L &=& x~\partial \\ && + 1 \end{eqnarray}", "x*D + 1"),
        (r"n\Delta_n + 1", "n*S - n + 1"),
    ]);
    assert_refused(&[
        (r"$x^12 \partial$", "first of these digits"),
        (r"\begin{align} \partial + 1 && -x \end{align}", "`&`"),
        (r"\begin{pmatrix} \partial & -1 \end{pmatrix}", "pmatrix"),
        (r"$$\partial$$ $$+ x$$", "could continue"),
        (r"\begin{gather} \partial \\ - x\partial^2 \end{gather}", "could continue"),
        ("x \\partial\n-\\partial^{2}", "could continue"),
    ]);
}

#[test]
fn fricas_julia_and_magma() {
    assert_read(&[
        ("(1) -> Dx : LODO(EXPR INT, f +-> D(f, x)) := D()\n(2) -> Dx*x -- both", "x*D + 1"),
        ("T : LODO(EXPR INT, f +-> t*D(f, t)) := D()\nT*t", "x*theta + x"),
        ("K := FRAC UP('z, INT)\nz : K := 'z\np : LODO1 K := D()\nL := p*z", "x*D + 1"),
        ("julia> x/5//7*D", "7/5*x*D"),
    ]);
    assert_refused(&[
        ("Dx : LODO1(UP(x, PF 7)) := D()\nDx", "characteristic"),
        ("Dx : LODO(EXPR INT, f +-> x^2*D(f, x)) := D()\nDx", "rule"),
        ("julia> 1//2x*D", "Julia reads"),
        ("5//7*D", "Julia"),
        ("z*$.1^2 + 1", "$.1"),
    ]);
}

#[test]
fn a_drawn_formula_is_refused() {
    let drawings = [
        "            2\nL := (x + 1)  Dx + 1",
        "     3 2  3\no2 = -x dx  + 2x\n     2",
        "x\n- + D\n2",
        "-3*D\n----\n 7",
        "       13\no3 = - --dx\n        7",
        "2\nDx  + x",
        "x dx  + 7\n 3  3",
        "o3 = x*dx+123\n     --------\n     456*x",
    ];
    assert_refused(&drawings.map(|text| (text, "several lines")));
    assert_read(&[("1\n-x\n2", "1\n-x\n2"), ("#   2\n# Dx  + 1\nDx^2 + 1", "D^2 + 1")]);
}

#[test]
fn a_title_has_no_operator_in_it() {
    assert_read(&[("Walks in 3D, a D-finite case over Q\nx*D", "x*D"), ("ring of operators\n3x^2", "3*x^2")]);
    assert_refused(&[
        ("mass times D + 1\nx*D", "`mass`, `times`"),
        ("damping mass y + y'' = 0\nx*D", "`damping`"),
        ("Solve[x == 1]\nx*D", "Solve"),
    ]);
}

#[test]
fn all_unknown_names_are_listed_as_they_must_be_set() {
    assert_refused(&[
        ("a*D + b\nc*x*D", "`--set a=… --set b=… --set c=…`"),
        ("y'' + 2my = 0", "`--set m=…`"),
        ("(1 - x^2)y'' + n(n + 1)y = 0", "`--set n=…`"),
    ]);
    assert_read_by(&Reader::new().set("m", 3), &[("y'' + mxy' + 2my = 0", "D^2 + 3*x*D + 6")]);
}

#[test]
fn lines_are_counted_with_any_line_ends() {
    for end in ["\n", "\r\n", "\r", "\u{2028}"] {
        let error = Reader::new().read(&["D", "", "x + )"].join(end)).unwrap_err();
        assert!(error.to_string().starts_with("line 3, column 5"), "{end:?}: {error}");
    }
}
