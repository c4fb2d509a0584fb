newPackage("Betticert",
    Version => "0.1.0",
    Date => "December 20, 2026",
    Headline => "certified smoothness, Betti numbers and Hodge numbers",
    Keywords => {"Projective Algebraic Geometry", "Interfaces"},
    PackageImports => if version#"VERSION" < "1.23" then {"JSON"} else {"JSON", "Varieties"})

export {
    "CertifiedReport", "certify", "checkCertificate", "hodgeDiamond",
    "CertificateFile", "Crossings", "FormatVersion", "Forms", "GeneralRoute", "MaxMemory", "MaxWork",
    "PoleOrder", "Residues", "Resume", "Seed", "SmoothnessOnly", "TimeLimit"}
-- Recent versions of Macaulay2 have this option name themselves.
if not Core.Dictionary#?"Threads" then export {"Threads"}

------------------------------------------------------------------------
-- Equations in the plain syntax
------------------------------------------------------------------------

-- The polynomial ring under any quotients, and the equations there, with those of the quotients first.
presented = I -> (
    R := ring I;
    if isPolynomialRing R then (R, I_*)
    else if isQuotientRing R and not isField R then (
        S := ambient R;
        presented ideal(gens ideal R | matrix(S, {apply(I_*, f -> lift(f, S))})))
    else error "expected a polynomial ring or a quotient of one")

-- The minimal polynomial of the generator of the coefficient ring, or null for QQ and ZZ.
minimalPolynomialOf = K -> (
    if K === QQ or K === ZZ then return null;
    if char K != 0 or instance(K, InexactField)
    then error("the coefficients lie in ", toString K, "; give exact equations in characteristic 0");
    A := if isField K and not isQuotientRing K and K.?baseRings then last K.baseRings else K;
    if isPolynomialRing K and not isField K
    then error "the coefficients hold variables; give them values, or use flattenRing to make them coordinates";
    P := if isQuotientRing A then ambient A else QQ;
    if not (isPolynomialRing P and numgens P == 1 and member(coefficientRing P, {QQ, ZZ}) and numgens ideal A == 1)
    then error "expected coefficients in QQ, ZZ or a number field with one generator, such as toField(QQ[a]/(a^2+1))";
    (ideal A)_0)

-- The positions of the variables of each factor of the ambient space, and the weights or null.
ambientSpace = S -> (
    if numgens S == 0 then error "expected a ring with at least one variable";
    -- A coefficient ring with a generator adds a grading in which every variable has degree 0.
    gradings := select(transpose degrees S, grading -> any(grading, d -> d != 0));
    if #gradings == 1 and all(first gradings, d -> d > 0)
    then return ({toList(0 ..< numgens S)}, if max first gradings > 1 then first gradings);
    if #gradings < 2 or not all(transpose gradings, d -> min d == 0 and sum d == 1)
    then error "expected positive weights, or the degrees {1,0,...}, {0,1,...}, ... of a product of projective spaces";
    (sort apply(gradings, grading -> positions(grading, d -> d == 1)), null))

isPlain = name -> #name <= 60 and match("^[A-Za-z]+(_?(0|[1-9][0-9]{0,8})(_(0|[1-9][0-9]{0,8}))*)?$", name)

-- The ring's own names if the plain syntax can keep them all apart, and otherwise x0, x1, ...
plainNames = S -> (
    names := apply(gens S, x -> replace("_$", "", replace("[^A-Za-z0-9'-]+", "_", toString x)));
    if #unique names == #names and all(names, isPlain) then names else apply(#names, i -> "x" | toString i))

generatorName = (F, names) -> (
    taken := apply(names, name -> replace("_", "", name));
    candidates := {toString (ring F)_0, "a"} | apply(#names + 1, i -> "a" | toString i);
    first select(1, candidates, name -> match("^[A-Za-z][0-9]*$", name) and isPlain name and not member(name, taken)))

-- Each term is a list of exponents and a rational coefficient.
termsText = (summands, names) -> if #summands == 0 then "0" else replace("^ \\+ |^ ", "", concatenate(
    for summand in summands list (
        (u, c) := summand;
        powers := for i to #u - 1 list if u#i == 0 then continue else names#i | (if u#i == 1 then "" else "^" | toString u#i);
        {if c < 0 then " - " else " + ", demark("*", if abs c == 1 and #powers > 0 then powers else prepend(toString abs c, powers))})))

-- The text of the input file, and a function that writes further polynomials of the ring.
plainSyntax = I -> (
    (S, equations) := presented I;
    if not isCommutative S then error "expected a commutative ring";
    F := minimalPolynomialOf coefficientRing S;
    (factors, weights) := ambientSpace S;
    names := plainNames S;
    if F =!= null then names = append(names, generatorName(F, names));
    write := f -> termsText(flatten apply(listForm f, (u, c) ->
            if F === null then {(u, c)} else apply(listForm lift(c, ring F), (k, r) -> (u | k, r))), names);
    (concatenate(
            "variables: ", demark(" | ", apply(factors, p -> demark(", ", names_p))), "\n",
            if weights =!= null then {"weights: ", demark(", ", toString \ weights), "\n"},
            if F =!= null then {"field: ", termsText(listForm F, {last names}), "\n"},
            -- A line that started with a variable might look like a heading or a label.
            apply(equations, f -> {"(", write f, ") = 0\n"})),
        f -> if ring f === S or ring f === ring I then write lift(f, S) else error "expected linear forms in the ring of the ideal"))

noEquations = R -> ideal map(R^1, R^0, 0)

------------------------------------------------------------------------
-- Running the commands
------------------------------------------------------------------------

optionNames = hashTable {
    "--complement" => "Complement", "--format-version" => "FormatVersion", "--forms" => "Forms",
    "--general-route" => "GeneralRoute", "--max-memory" => "MaxMemory", "--max-work" => "MaxWork",
    "--no-crossings" => "Crossings => false", "--pole-order" => "PoleOrder", "--residues" => "Residues",
    "--seed" => "Seed", "--smoothness-only" => "SmoothnessOnly", "--threads" => "Threads",
    "--time-limit" => "TimeLimit", "-o" => "CertificateFile"}

-- Rewrites a message of the commands so that its advice can be followed in Macaulay2.
inOwnWords = message -> (
    message = replace("^-: ", "", first separate("\n\n(Usage|For more information)", message));
    scanPairs(optionNames, (flag, name) -> message = replace("(?<![\\w/-])" | flag | "(?![\\w-])", name, message));
    replace("\\s+\\z", "", message))

valued = (name, x) -> if x === null then {} else {name | "=" | toString(if instance(x, QQ) then numeric x else x)}

quoted = word -> "'" | demark("'\\''", separate("'", word)) | "'"

fileName = name -> (
    if not instance(name, String) or #name == 0 then error "expected a file name";
    if substring(0, 2, name) == "~/" then homeDirectory | substring(2, name)
    else if first name == "-" then "./" | name
    else name)

-- The JSON package refuses integers from 2^63 on, and its first versions read null as a symbol.
readReport = json -> (
    restore := x -> (
        if instance(x, Symbol) then null
        else if instance(x, List) then apply(x, restore)
        else if not instance(x, HashTable) then x
        else if x#?"digits" then value x#"digits"
        else applyValues(x, restore));
    restore fromJSON replace("(?<=[\\[,:])([0-9]{19,20})(?=[\\],}])", "{\"digits\":\"$1\"}", json))

-- findProgram cannot start a program whose folder has a quote in its name.
commandPath = name -> if programPaths#?"betticert" then fileName programPaths#"betticert" | "/" | name else name

-- Runs a command with `input` on its standard input. `arguments` gets the name of a scratch file.
runCommand = (name, arguments, input) -> (
    stem := temporaryFileName();
    scratch := apply({".in", ".out", ".err", ".exit", ".cert"}, ending -> stem | ending);
    scratch#0 << input << close;
    run concatenate(demark(" ", quoted \ join({commandPath name}, arguments scratch#4, {"--json"})),
        " < ", quoted scratch#0, " > ", quoted scratch#1, " 2> ", quoted scratch#2, "; echo $? > ", quoted scratch#3);
    (output, messages, code) := toSequence apply(scratch_{1, 2, 3}, file -> if fileExists file then get file else "");
    scan(select(scratch, fileExists), removeFile);
    parts := separate("^error: ", messages);
    message := inOwnWords demark("error: ", drop(parts, 1));
    if code == "0\n" then (
        notes := inOwnWords \ drop(separate("^note: ", messages), 1);
        (readReport output, select(notes, note -> not match("^the ambient space", note))))
    else if code == "1\n" then error(message, "\nNothing is proved. Make a new certificate with certify.")
    else if code == "2\n" then error message
    else if code == "3\n" then error(message, if match("time limit", message)
        then "\nRaise TimeLimit, or ask for less with Crossings => false or SmoothnessOnly => true."
        else if match("out of memory", message)
        then "\nAllow more memory, or ask for less with Crossings => false or SmoothnessOnly => true.")
    else if code == "126\n" or code == "127\n" then error("cannot run ", commandPath name,
        "; install betticert, then add its folder to PATH or set programPaths#\"betticert\" to that folder")
    else error(name, " was interrupted or killed"))

------------------------------------------------------------------------
-- Proving and checking
------------------------------------------------------------------------

CertifiedReport = new Type of HashTable
CertifiedReport.synonym = "certified report"

certifiedReport = (file, report, notes) -> new CertifiedReport from join(
    select(pairs report, (key, x) -> not member(key, {"file", "exit", "certificate"})),
    {("certificate", file), ("notes", notes)})

certify = method(TypicalValue => CertifiedReport, Options => {
        CertificateFile => null, Resume => false, SmoothnessOnly => false, Crossings => true, Forms => false,
        Residues => false, Complement => null, PoleOrder => null, GeneralRoute => false, FormatVersion => null,
        Seed => null, Threads => null, TimeLimit => null})

certify Ideal := o -> I -> (
    (input, write) := plainSyntax I;
    file := if o.CertificateFile =!= null then fileName o.CertificateFile;
    for key in {Resume, SmoothnessOnly, Crossings, Forms, Residues, GeneralRoute}
    do if not instance(o#key, Boolean) then error("expected ", toString key, " to be true or false");
    if o.Resume and file === null then error "Resume needs a CertificateFile";
    if o.Complement =!= null and not (instance(o.Complement, VisibleList) and all(o.Complement, l -> instance(l, RingElement)))
    then error "expected Complement to be a list of linear forms";
    flags := join(
        if o.Resume then {"--resume"} else {},
        if o.SmoothnessOnly then {"--smoothness-only"} else {},
        if o.Crossings then {} else {"--no-crossings"},
        if o.Forms then {"--forms"} else {},
        if o.Residues then {"--residues"} else {},
        if o.GeneralRoute then {"--general-route"} else {},
        valued("--complement", if o.Complement =!= null then demark(", ", write \ toList o.Complement)),
        valued("--pole-order", o.PoleOrder), valued("--format-version", o.FormatVersion), valued("--seed", o.Seed),
        valued("--threads", o.Threads), valued("--time-limit", o.TimeLimit));
    arguments := scratch -> join({"prove", "-"}, valued("--output", if file === null then scratch else file), flags);
    certifiedReport prepend(file, runCommand("betticert", arguments, input)))
certify RingElement := o -> f -> certify(ideal f, o)
certify Ring := o -> R -> certify(noEquations R, o)
certify ProjectiveVariety := o -> X -> certify(ring X, o)

checkCertificate = method(TypicalValue => CertifiedReport, Options => {MaxWork => null, MaxMemory => null, Threads => null})

runChecker = (o, file, input) -> (
    arguments := scratch -> join({fileName file}, if input === null then {} else {"--input=-"},
        valued("--max-work", o.MaxWork), valued("--max-memory", o.MaxMemory), valued("--threads", o.Threads));
    certifiedReport prepend(fileName file, runCommand("betticert-check", arguments, if input === null then "" else input)))

checkCertificate String := o -> file -> runChecker(o, file, null)
checkCertificate(String, Ideal) := o -> (file, I) -> runChecker(o, file, first plainSyntax I)
checkCertificate(String, RingElement) := o -> (file, f) -> checkCertificate(file, ideal f, o)
checkCertificate(String, Ring) := o -> (file, R) -> checkCertificate(file, noEquations R, o)
checkCertificate(String, ProjectiveVariety) := o -> (file, X) -> checkCertificate(file, ring X, o)

hodgeDiamond = method(TypicalValue => Net)
hodgeDiamond CertifiedReport := c -> (
    h := c#"hodge";
    if h === null then error "this report has no Hodge numbers";
    m := #h - 1;
    cell := (max apply(flatten h, n -> #toString n)) // 2 * 2 + 1;
    stack for k to 2*m list concatenate(cell * abs(k - m), demark(concatenate(cell : " "),
            for p in reverse toList(max(0, k - m) .. min(k, m)) list toString centerString(cell, toString h#p#(k - p)))))

net CertifiedReport := c -> (
    listed := x -> demark(", ", toString \ x);
    space := if c#"weights" =!= null then "P(" | listed c#"weights" | ")"
    else demark(" x ", apply(if c#"factors" =!= null then c#"factors" else {c#"ambient_dimension"}, n -> "P^" | toString n));
    point := c#"singular_point";
    stack select({
            concatenate("Proved: the zero set in ", space, " is ", replace("not-", "not ", c#"verdict"),
                if c#"dimension" =!= null then ", of dimension " | toString c#"dimension", "."),
            if point =!= null then concatenate("Singular point: (", demark(" : ", point#"coordinates"), ")",
                if point#"parameter" =!= null then {", where ", point#"parameter", " is any root of ", point#"polynomial"}),
            if c#"betti" =!= null then concatenate("Betti numbers",
                if c#"verdict" == "quasi-smooth" then " (of the variety itself, not of a resolution)", ": ", listed c#"betti"),
            if c#"hodge" =!= null then hodgeDiamond c},
        line -> line =!= null))

------------------------------------------------------------------------
beginDocumentation()
------------------------------------------------------------------------

doc ///
  Key
    Betticert
  Headline
    certified smoothness, Betti numbers and Hodge numbers
  Description
    Text
      This package hands a complex projective variety to the program @TT "betticert"@, which writes a certificate
      and has it verified by a small exact checker. @TO certify@ returns what the checker proved, and
      @TO checkCertificate@ verifies a saved certificate again.
    Example
      S = QQ[x_0..x_5];
      c = certify minors(2, genericSymmetricMatrix(S, 3))
      c#"betti"
    Text
      The commands @TT "betticert"@ and @TT "betticert-check"@ are installed separately. Either their folder is on
      the @TT "PATH"@, or it is the value of @TT "programPaths#\"betticert\""@: see @TO "programPaths"@.
      They must be on the @TT "PATH"@ to install or check this package, since its examples and tests run them.
  Subnodes
    certify
    checkCertificate
    CertifiedReport
    hodgeDiamond
///

doc ///
  Key
    certify
    (certify, Ideal)
    (certify, RingElement)
    (certify, Ring)
    (certify, ProjectiveVariety)
    [certify, CertificateFile]
    [certify, Resume]
    [certify, SmoothnessOnly]
    [certify, Crossings]
    [certify, Forms]
    [certify, Residues]
    [certify, Complement]
    [certify, PoleOrder]
    [certify, GeneralRoute]
    [certify, FormatVersion]
    [certify, Seed]
    [certify, Threads]
    [certify, TimeLimit]
    CertificateFile
    Resume
    SmoothnessOnly
    Crossings
    Forms
    Residues
    PoleOrder
    GeneralRoute
    FormatVersion
    Seed
    TimeLimit
  Headline
    prove smoothness, Betti numbers and Hodge numbers
  Usage
    certify X
  Inputs
    X:{Ideal,RingElement,Ring,ProjectiveVariety}
      homogeneous, over @TO QQ@, @TO ZZ@ or a number field with one generator
    CertificateFile => String
      where to save the certificate, which is otherwise not kept. Only an older certificate is ever replaced
    Resume => Boolean
      whether to keep the certificate in that file, if it proves what is asked
    SmoothnessOnly => Boolean
      whether to prove only the verdict, the dimension and the degree
    Crossings => Boolean
      whether to search for hyperplanes with normal crossings
    Forms => Boolean
      whether to certify a basis of de Rham cohomology, which @TT "betticert show"@ prints from the certificate
    Residues => Boolean
      whether to certify a basis of residues for the primitive middle cohomology of a complete intersection
    Complement => List
      of linear forms, to certify the cohomology of the variety minus those hyperplanes
    PoleOrder => ZZ
      for @TT "Forms"@ and @TT "Complement"@; the default is the lowest that is certified
    GeneralRoute => Boolean
      whether to compute sheaf cohomology even where a formula gives the numbers, as a cross-check
    FormatVersion => ZZ
      1 for a certificate that the first release of the checker reads
    Seed => ZZ
      which fixes every random choice
    Threads => ZZ
      the number of threads; the default is all cores
    TimeLimit => Number
      the seconds after which to give up with an error
  Outputs
    :CertifiedReport
      about the zero set over the complex numbers, whether or not the ideal is radical or saturated
  Description
    Text
      A singular variety is an answer too, and comes with an exact singular point. If the input is refused or a limit
      is reached, nothing is returned and the error says why.
    Example
      S = QQ[x,y,z];
      certify ideal(x^3 + y^3 + z^3)
      certify Proj(S/(y^2*z - x^3))
    Text
      Over a number field, the claims hold at every root of the generator's polynomial.
    Example
      K = toField(QQ[a]/(a^2 + 1));
      T = K[x,y,z];
      (certify(x^4 + y^4 + a*z^4))#"hodge"
    Text
      The degrees of the variables give the ambient space. Positive degrees are weights, and the degrees
      $\{1,0,\dots\}, \{0,1,\dots\}, \dots$ give a product of projective spaces.
    Example
      W = QQ[x,y,z,w, Degrees => {1,1,1,3}];
      certify(w^2 - x^6 - y^6 - z^6)
      P = QQ[s,t] ** QQ[x,y,z];
      certify(s*(x^3 + y^3) + t*(y^3 + z^3 + x*y*z))
  Caveat
    Coefficients in @TO ZZ@ are read as rational numbers. A variable such as @TT "p_(1,2)"@ is called @TT "p_1_2"@
    in the report. If some name has no such spelling, all become @TT "x0, x1, ..."@, by their place in the ring.
  SeeAlso
    checkCertificate
///

doc ///
  Key
    checkCertificate
    (checkCertificate, String)
    (checkCertificate, String, Ideal)
    (checkCertificate, String, RingElement)
    (checkCertificate, String, Ring)
    (checkCertificate, String, ProjectiveVariety)
    [checkCertificate, MaxWork]
    [checkCertificate, MaxMemory]
    [checkCertificate, Threads]
    MaxWork
    MaxMemory
  Headline
    verify a saved certificate
  Usage
    checkCertificate(file, X)
    checkCertificate file
  Inputs
    file:String
    X:{Ideal,RingElement,Ring,ProjectiveVariety}
    MaxWork => ZZ
      the work allowed, in units of $10^9$
    MaxMemory => ZZ
      the size allowed for any one table, in MiB
    Threads => ZZ
      the number of threads; the default is all cores
  Outputs
    :CertifiedReport
  Description
    Text
      It is an error unless the certificate is valid and is about the generators of @TT "X"@, in the same order and
      in the same ambient space. The names of the variables may differ. Without @TT "X"@, look at the key
      @TT "equations"@ to see what the claims are about.
    Example
      S = QQ[x,y,z,w];
      I = minors(2, matrix{{x,y,z},{y,z,w}});
      file = temporaryFileName() | ".cert";
      certify(I, CertificateFile => file);
      checkCertificate(file, I)
      removeFile file
  SeeAlso
    certify
///

doc ///
  Key
    CertifiedReport
    (net, CertifiedReport)
  Headline
    what the checker proved
  Description
    Text
      A hash table with the keys of the checker's JSON report, such as @TT "\"verdict\""@, @TT "\"dimension\""@,
      @TT "\"degree\""@, @TT "\"betti\""@ and @TT "\"hodge\""@. A value that does not apply is @TO null@. Two more
      keys hold the name of the @TT "\"certificate\""@, and the command's @TT "\"notes\""@, which are not certified.
    Example
      S = QQ[x,y,z,w];
      c = certify(x^3 + y^3 + z^3 + w^3);
      c#"verdict", c#"degree", c#"hodge"#1#1
      sort keys c
///

doc ///
  Key
    hodgeDiamond
    (hodgeDiamond, CertifiedReport)
  Headline
    display the Hodge numbers
  Usage
    hodgeDiamond c
  Inputs
    c:CertifiedReport
  Outputs
    :Net
      whose row $p+q$ from the top holds $h^{p,q}$
  Description
    Example
      S = QQ[x,y,z,w];
      hodgeDiamond certify(x^4 + y^4 + z^4 + w^4)
///

TEST /// -- The Veronese surface is the projective plane; a certificate belongs to its own equations.
  S = QQ[x_0..x_5];
  I = minors(2, genericSymmetricMatrix(S, 3));
  file = temporaryFileName() | " it's \"$HOME\" `x`.cert";
  c = certify(I, CertificateFile => file);
  assert(c#"verdict" == "smooth" and c#"degree" == 4 and c#"betti" == {1,0,1,0,1});
  assert(c#"variables" == {"x_0","x_1","x_2","x_3","x_4","x_5"} and c#"singular_point" === null);
  for X in {I, S/I, Proj(S/I)} do assert((checkCertificate(file, X))#"hodge" == {{1,0,0},{0,1,0},{0,0,1}});
  assert((checkCertificate file)#"equations" == c#"equations");
  assert try (checkCertificate(file, ideal drop(I_*, 1)); false) else true;
  assert (certify(I, CertificateFile => file, Resume => true))#"skipped";
///

TEST /// -- The diamond of a K3 surface.
  S = ZZ[x,y,z,w];
  rows = apply(unstack hodgeDiamond certify(x^4 + y^4 + z^4 + 2*w^4), row -> select("[0-9]+", row));
  assert(rows == {{"1"}, {"0","0"}, {"1","20","1"}, {"0","0"}, {"1"}});
///

TEST /// -- An ideal of a quotient ring keeps the ring's equations, and no equation is the whole space.
  S = QQ[x,y,z,w];
  Q = S/(x^2 + y^2 + z^2 + w^2);
  assert((certify ideal(x^2 + 2*y^2 + 3/2*z^2 - w^2))#"betti" == {1,2,1});
  assert((certify(Q/(x^2 + 2*y^2 + 3/2*z^2 - w^2)))#"betti" == {1,2,1});
  for X in {S, ideal 0_S, Proj S} do assert((certify X)#"betti" == {1,0,1,0,1,0,1});
  assert((certify ideal 1_S)#"verdict" == "empty");
///

TEST /// -- A cubic of the Hesse pencil is singular exactly when the cube of its parameter is 1.
  A = QQ[x]/(x^2 + x + 1);
  for K in {A, toField A} do (
      T := K(monoid[a, b, c]);
      hesse := t -> T_0^3 + T_1^3 + T_2^3 - 3*t*T_0*T_1*T_2;
      assert((certify hesse(A_0 * 1_T))#"verdict" == "singular");
      assert((certify hesse((A_0/2 + 1) * 1_T))#"betti" == {1,2,1}));
///

TEST /// -- Names do not matter, and a variable that occurs in no equation still counts.
  expected = (certify(S = QQ[x,y,z,w]; x*y - z^2/3))#"statement_sha256";
  for names in {{p_(1,2), p_(1,3), p_{2,3}, q_10}, {u', u'', u, v}, {m_(-1), m_1, m_0, m_2}, {u0, u_0, uv, u1},
      {getSymbol "α", getSymbol "β", e, E}, {field, weights, V, O}, {r_"a b", r_"a", r_(1/2), r_{}}} do (
      T := QQ(monoid[apply(names, baseName)]);
      c := certify(T_0*T_1 - T_2^2/3);
      assert(c#"verdict" == "singular" and c#"statement_sha256" == expected));
///

TEST /// -- The options reach the command. A plane cubic minus three points has b_1 = 2 + 2.
  S = QQ[x,y,z];
  f = x^3 + y^3 + z^3;
  assert((certify(f, Forms => true))#"form_counts" == {1,2,1});
  assert((certify(f, Complement => {-x/2}))#"complement_betti" == {1,4});
  assert((certify(f, Forms => true, PoleOrder => 4))#"complex"#"pole_order" == 4);
  assert((certify(f, Crossings => false, Threads => 1, TimeLimit => 601/2))#"hyperplanes" === null);
  assert((certify(f, SmoothnessOnly => true))#"betti" === null);
  assert((certify(f, FormatVersion => 1, GeneralRoute => true))#"format_version" == 1);
  assert((certify(f, Seed => 1))#"certificate_sha256" != (certify f)#"certificate_sha256");
///

TEST /// -- A hypersurface of degree d and even dimension m has b_m = ((d - 1)^(m + 2) + d - 1)/d + 1.
  S = QQ[x_0..x_11];
  b = (certify(sum(gens S, x -> x^55), Crossings => false))#"betti"#10;
  assert(b == (54^12 + 54)//55 + 1 and b >= 2^63);
///

TEST /// -- A K3 double plane, a rational elliptic surface, and the same with its variables interleaved.
  W = QQ[x,y,z,w, Degrees => {1,1,1,3}];
  c = certify(w^2 - x^6 - y^6 - z^6);
  assert(c#"weights" == {1,1,1,3} and c#"betti" == {1,0,22,0,1});
  for P in {QQ[s,t] ** QQ[x,y,z], QQ[s,x,y,t,z, Degrees => {{0,1},{1,0},{1,0},{0,1},{1,0}}]} do (
      use P;
      c = certify(s*(x^3 + y^3) + t*(y^3 + z^3 + x*y*z));
      assert(c#"factors" == {1,2} and c#"variables" == {"s","t","x","y","z"} and c#"betti" == {1,0,10,0,1}));
///

TEST /// -- The primitive Hodge numbers of a quartic surface.
  S = QQ[x,y,z,w];
  assert((certify(x^4 + y^4 + z^4 + w^4, Residues => true))#"residue_counts" == {1,19,1});
///
