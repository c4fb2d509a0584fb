-- betticert's route in Macaulay2, modulo one prime and without a certificate.
-- Usage: M2 --script route.m2 FILE JOB PRIME, where JOB is smooth, hodge, isSmooth, hh or FastMinors.
-- The last three are Macaulay2's own methods: isSmooth over QQ, and the others modulo the prime.
-- Prints the seconds spent, without start-up and parsing, and then the answer.
needsPackage "Complexes";
needsPackage "FastMinors";
(path', job, prime) = toSequence drop(scriptCommandLine, 1);
k = if job == "isSmooth" then QQ else ZZ/(value prime);
text = select(lines get path', line -> match("^[^#]", line));
S = k[apply(separate(", *", replace("^variables: *", "", first text)), getSymbol)];
N = numgens S;
given = ideal(0_S) + ideal(apply(drop(text, 1), value));

-- The relations of the p-forms on the cone over V(I).
formRelations = (I, p) -> (
    free := S^(toList(binomial(N, p) : -p));
    scalars := map(free, , gens I ** id_free);
    if p == 0 then scalars else (
        differentials := map(S^N, , entries jacobian I) ** id_(S^(binomial(N, p - 1)));
        scalars | map(free, , wedgeProduct(1, p - 1, S^N) * differentials)));

-- The row and exponents of each column of a matrix of terms.
termsOf = M -> apply(entries transpose M, column -> (
    row := position(column, entry -> entry != 0);
    (row, first exponents column#row)));

-- The presentation of coker G over the ring A of the last variables.
presentOver = (A, G) -> (
    e := N - numgens A;
    free := target leadTerm G;
    units := map(free, , lift(matrix super basis coker(leadTerm G | matrix{drop(gens S, e)} ** free), S));
    unitTerms := termsOf units;
    byRow := partition(first, select(termsOf leadTerm G, lead -> any(drop(lead#1, e), x -> x > 0)));
    products := flatten apply(#unitTerms, j -> (
        (row, y) := unitTerms#j;
        leads := select(if byRow#?row then byRow#row else {}, lead -> all(e, i -> lead#1#i <= y#i));
        apply(unique apply(leads, lead -> drop(lead#1, e)), u -> units_{j} * S_(join(toList(e : 0), u)))));
    target' := A^(-degrees source units);
    if #products == 0 then map(target', A^0, 0) else (
        leading := map(free, , matrix{products});
        cofactors := last coefficients(leading - leading % G, Variables => take(gens S, e), Monomials => units);
        map(target', , entries (map(A, S, join(toList(e : 0_A), gens A))) cofactors)));

-- A Schreyer resolution in the order that S induces, as a list of graded maps.
resolve = P -> (
    A := ring P;
    induced := source schreyerOrder matrix{apply(flatten degrees target P, d -> A_0^d)};
    current := if numcols P == 0 then P else gens gb map(induced, , entries P);
    while numcols current > 0
    list map(A^(-degrees target current), A^(-degrees source current), entries current)
    do current = syz schreyerOrder current);

-- By local duality, the dimensions in degree 0 of the local cohomology H^0, ..., H^top of coker P.
localCohomology = (P, top) -> (
    r := numgens ring P;
    maps := resolve P;
    dualBasis := F -> matrix basis(-r, dual F);
    size' := j -> if j == 0 then numcols dualBasis target P else if j > #maps then 0 else numcols dualBasis source maps#(j - 1);
    rank' := memoize(j -> if j == 0 or size' j == 0 or size'(j - 1) == 0 then 0 else (
        f := maps#(j - 1);
        rank lift(last coefficients(transpose f * dualBasis target f, Monomials => dualBasis source f), k)));
    apply(top + 1, i -> size'(r - i) - rank'(r - i) - rank'(r - i + 1)));

-- h^{p,q} for p + q < m, and the Euler characteristic of the p-forms, for each p up to m/2.
hodgeData = () -> (
    I := trim (map(S, S, random(S^1, S^{N : -1}))) given;
    m := dim I - 1;
    A := k(monoid[Variables => m + 1]);
    (previous, chi) := ({}, 0);
    for p to m // 2 list (
        G := gb formRelations(I, p);
        chi = sub(hilbertPolynomial(coker leadTerm G, Projective => false), matrix{{0_QQ}}) - chi;
        L := localCohomology(presentOver(A, G), m - p);
        primitive := q -> if q > 0 then L#(q + 1) else L#1 - L#0 + (if p == 0 then 1 else 0);
        previous = apply(m - p, q -> primitive q + (if p > 0 and q > 0 then previous#(q - 1) else 0));
        (previous, chi)));

jobs = hashTable{
    "smooth" => () -> (I := trim given; dim coker leadTerm gb formRelations(I, dim I + 1) <= 0),
    "hodge" => hodgeData,
    "isSmooth" => () -> isSmooth Proj(S/given),
    "FastMinors" => () -> regularInCodimension(dim given - 1, S/given),
    "hh" => () -> (X := Proj(S/given); m := dim X; for p to m // 2 list for q from p to m - p list hh^(p, q) X)};
timed = elapsedTiming (jobs#job)();
print(toString first timed | " " | toString last timed);
exit 0
