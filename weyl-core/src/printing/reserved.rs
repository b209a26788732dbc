//! The names that a receiving system keeps for itself. Under one of them, what we write would be an
//! error there, or mean something else.

use weyl_syntax::Ring;

use super::Format;
use crate::error::{Error, Result};
use crate::names::{Names, is_among};

/// Its keywords, its constants, and the protected names that are short enough to be chosen.
const MAPLE: &str = "\
    and assuming break by catch description do done elif else end error export fi finally for from global if \
    implies in intersect local minus mod module next not od option options or proc quit read return save \
    stop subset then to try union until use uses while xor I Pi gamma Catalan infinity true false FAIL NULL \
    undefined Digits Order D O Beta Chi Ci Ei GAMMA Im Li Psi Re Si Zeta abs add cos diff exp int ln log map \
    max min mul op seq set sin sqrt sum tan";

/// The built-in symbols that are short enough to be chosen, and the heads of our generators.
const MATHEMATICA: &str = "\
    C D E I K N O Pi Infinity Degree Catalan EulerGamma GoldenRatio Indeterminate True False Null None All \
    Abs And Arg Beta Cos Det Do Dot Dt Exit Exp For Gamma If Im In Log Map Max Min Mod Not Off On Or Out \
    Quit Re Set Sin Sqrt Sum Tan Top Tr Zeta Der Euler Delta S";

/// Python's keywords, and the names that our output or Sage's preparser calls.
const SAGE: &str = "\
    False None True and as assert async await break class continue def del elif else except finally for from \
    global if import in is lambda nonlocal not or pass raise return try while with yield ZZ Integer quit \
    exit";

/// What `reservedNameList()` gives in Singular 4.3, and the names that exist from the start.
const SINGULAR: &str = "\
    ASSUME ERROR GCD IN LIB NF RETURN TRACE alias align and apply attrib bareiss betti bigint bigintmat \
    bracket branchTo break breakpoint char char_series charstr chinrem cleardenom close coef coeffs continue \
    contract convhull cring dbprint def defined deg degBound degree delete denominator det diff dim div \
    division dump echo eliminate else envelope eval example execute exit export exportto extgcd facstd \
    factmodd factorize farey fetch fglm fglmquot find finduni for forif freemodule fres frwalk gcd gen \
    getdump help highcorner hilb homog hres ideal if imap impart importfrom indepSet insert int \
    interpolation interred intersect intmat intvec jacob janet jet kbase keepring kernel kill killattrib \
    koszul kres laguerre lead leadcoef leadexp leadmonom lift liftstd link list listvar load lres ludecomp \
    luinverse lusolve map matrix maxideal memory minbase minor minpoly minres mod module modulo monitor \
    monomial mpresmat mres mstd mult multBound multiplicity nameof names nc_algebra ncalgebra ncols newline \
    newstruct noether not npars nres nrows number numerator nvars open oppose opposite option or ord ordstr \
    package pagewidth par parameter pardeg parstr pause poly polyBucket preimage prime primefactors print \
    printlevel proc prune pyobject qhweight qrds qring quit quote quotient random rank read reduce \
    regularity repart reservedName reservedNameList resolution restart resultant return rightstd ring \
    ring_list ringlist rtimer rvar sba setring short simplex simplify size slimgb smatrix sortvec sqrfree \
    sres status std string subst system syz tensor test timer trace transpose twostd type typeof univariate \
    uressolve vandermonde var variables varstr vdim vector verbose voice waitall waitfirst wedge weight \
    while whileif write QQ ZZ Top Standard basering Current";

/// Refuses names that `format` cannot have. The canonical ones are always allowed.
pub(super) fn check(names: &Names, format: Format, ring: Ring) -> Result<()> {
    let is_unfit = |name: &str| match format {
        _ if ring == Ring::Dilation && name == "q" => true,
        _ => is_reserved(name, format),
    };
    // Mathematica writes `Der[x]`, whatever the generator is called.
    let shows_generator = format != Format::Mathematica || ring == Ring::Dilation;
    let generator = Some(names.generator()).filter(|&name| shows_generator && name != ring.generator());
    match [names.variable()].into_iter().chain(generator).find(|name| is_unfit(name)) {
        Some(name) => {
            Err(Error::domain(format!("`{name}` cannot be a name in this format: choose other names")))
        }
        None => Ok(()),
    }
}

/// Refuses parameters that `format` cannot have, or that would be taken for the variable or the generator.
pub(super) fn check_parameters(parameters: &[String], names: &Names, format: Format) -> Result<()> {
    let is_unfit = |name: &&String| {
        [names.variable(), names.generator()].contains(&name.as_str()) || is_reserved(name, format)
    };
    let refusal = |name| {
        Error::domain(format!("the parameter `{name}` would mean something else in this output: rename it"))
    };
    parameters.iter().find(is_unfit).map(refusal).map_or(Ok(()), Err)
}

fn is_reserved(name: &str, format: Format) -> bool {
    match format {
        Format::Text | Format::Json => false,
        _ if !name.is_ascii() => true,
        Format::Latex => false,
        Format::Maple => is_among(name, MAPLE),
        Format::Mathematica => name.contains('_') || is_among(name, MATHEMATICA),
        Format::Sage => is_among(name, SAGE),
        Format::Singular => is_among(name, SINGULAR),
    }
}
