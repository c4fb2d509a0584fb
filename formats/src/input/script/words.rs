//! What the names of the systems' functions say about a statement that is not run.

use crate::input::dialect::Dialect;

/// Functions whose result is a number, a table, a point or the like, and holds no equations.
const INVARIANTS: &str = "assert betti char characteristic  codim cputime deg degrees describe dim \
    euler eulercharacteristic false genera hh hilb hilbertfunction hilbertpolynomial hilbertseries hilbpoly \
    homog isempty isprime isradical issmooth sheafcoh len length milnor minimalbetti mres mult ncols ngens none nrows numgens nvars regularity res size sres \
    timer tjurina true type vdim pointsearch jinvariant  conductor \
    map hom iso divisor place places zetafunction lpolynomial \
    changering basechange baseextend reduction sprint sprintf str string tostring toexternalstring latex tex";

/// Endings of the names of further such functions.
const INVARIANT_ENDINGS: &str = "degree dimension genus rank number numbers points group order resolution \
    cohomology sheaf table divisor multiplicity characteristic functionfield";

/// Functions whose result holds polynomials, but is no system of equations for another variety.
const CONTAINERS: &str = "basis coefficients definingequations definingpolynomial definingpolynomials equations \
    exponents gb generators genericmatrix gens groebnerbasis hessian jacobian jacobianmatrix matrix mingens \
    monomials syz transpose vector";

/// Functions that change nothing when their result is not kept.
const DISPLAYS: &str = "canonicalsheaf decompose display factor factorization factorize irreduciblecomponents \
    jacob minassgtz minimalprimes netlist oo primarydecomposition primdecgtz print printf println radical show \
    singularlocus singularsubscheme slocus vprint lib option using import from needspackage loadpackage \
    setrandomseed setseed setverbose setcolumns";

/// Functions whose result is that of their last argument, or a list of such results.
const WRAPPERS: &str = "apply elapsedtime scan sum table time tolist list";

/// Functions of Python's that leave a list as it is.
const READERS: &str = "all any enumerate list prod range set sorted sum tuple zip";

/// Functions whose result is an ideal or a variety.
const BUILDERS: &str = "affinepatch algebraicset annihilator blowup cluster conic eliminate fano grassmannian image \
    intersect intersection ker kernel minor minors pfaffians preimage proj pullback quo quotient quotientring \
    radical sat saturate saturation singularlocus slocus spec";

/// Endings of the names of further such functions.
const BUILDER_ENDINGS: &str = "ideal scheme curve surface variety closure";

/// The words of loops and branches.
pub const KEYWORDS: &str = "for while if else do then def function procedure proc lambda where meet join div mod \
    begin let repeat select try case";

pub fn lists(table: &str, word: &str) -> bool {
    !word.is_empty() && table.split(' ').any(|entry| entry == word)
}

fn ends(table: &str, word: &str) -> bool {
    table.split(' ').any(|ending| word.ends_with(ending))
}

/// A function's name without its system's habits of spelling.
pub fn normal_form(name: &str) -> String {
    name.chars().filter(|&c| c != '_').map(|c| c.to_ascii_lowercase()).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Invariant,
    Container,
    Display,
    Wrapper,
    Builder,
    Ring,
    Other,
}

pub fn purpose(name: &str) -> Purpose {
    let word = normal_form(name);
    let after = ["is", "Is", "has", "Has", "NumberOf", "number_of", "HH", "OO"]
        .iter()
        .find_map(|start| name.strip_prefix(start));
    let asks = after.is_some_and(|rest| rest.starts_with(|c: char| c == '_' || c.is_ascii_uppercase()));
    // These draw or look up polynomials.
    let draws = word.starts_with("random") || word.starts_with("monomials") || word.starts_with("ideal");
    if asks || (!draws && (lists(INVARIANTS, &word) || ends(INVARIANT_ENDINGS, &word))) {
        Purpose::Invariant
    } else if lists(CONTAINERS, &word) {
        Purpose::Container
    } else if lists(DISPLAYS, &word) {
        Purpose::Display
    } else if lists(WRAPPERS, &word) {
        Purpose::Wrapper
    } else if builds(name) {
        Purpose::Builder
    } else if makes_ring(name) {
        Purpose::Ring
    } else {
        Purpose::Other
    }
}

/// Whether the function makes an ideal or a variety from equations. `oo` is Macaulay2's last answer.
pub fn builds(name: &str) -> bool {
    let word = normal_form(name);
    let is_tabled = ["elliptic", "hyperelliptic", "modular", "smallmodular", "is"]
        .iter()
        .any(|start| word.starts_with(start));
    let is_answer =
        name.strip_prefix('o').is_some_and(|rest| lists("o oo ooo", rest) || rest.parse::<u32>().is_ok());
    is_answer
        || lists(BUILDERS, &word)
        || word.starts_with("ideal")
        || (ends(BUILDER_ENDINGS, &word) && !is_tabled)
}

/// Whether the function is known to leave its arguments as they are.
pub fn only_reads(name: &str) -> bool {
    builds(name)
        || [INVARIANTS, CONTAINERS, DISPLAYS, READERS].iter().any(|table| lists(table, &normal_form(name)))
}

/// The functions that run text which is not in the file or not in plain sight, or that clear all names.
pub fn loaders(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Macaulay2 => "load needs input value",
        Dialect::Singular => "execute",
        Dialect::Magma => "load iload restore clear",
        Dialect::Sage => {
            "load attach runfile run exec execfile eval globals locals reset restore load_session"
        }
        _ => "include includet include_string eval",
    }
}

/// Whether the function's result may be a polynomial ring or an ambient space.
pub fn makes_ring(name: &str) -> bool {
    let word = normal_form(name);
    (ends("ring algebra space spaces", &word) && !word.ends_with("string"))
        || lists("ambient class frac minimalpresentation prune source target tensor tofield", &word)
}
