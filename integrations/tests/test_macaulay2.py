"""The Macaulay2 package with the real Macaulay2. Its own tests are in the package."""

import json
import os
import shutil
from pathlib import Path

import pytest

from support import ROOT, checked, example, run

PACKAGE = ROOT / "integrations" / "macaulay2" / "Betticert.m2"


def macaulay2(script, code=0):
    Path("script.m2").write_text(script, encoding="utf-8")
    done = run("M2", "--script", "script.m2", code=code, env=os.environ | {"HOME": os.getcwd()})
    return done.stdout + done.stderr


@pytest.fixture(autouse=True)
def package_in_the_folder(scratch_folder):
    shutil.copy(PACKAGE, ".")


def test_it_installs_with_no_warning_and_passes_its_own_tests():
    output = macaulay2(
        'installPackage("Betticert", InstallPrefix => currentDirectory() | "installed/")\ncheck "Betticert"'
    )
    assert "warning" not in output.lower(), output
    assert output.count("check(") == PACKAGE.read_text(encoding="utf-8").count("TEST ///"), output
    assert list(Path("installed").glob("**/_certify.html"))


def test_the_readme_example():
    code = example("README.md", "needsPackage")
    assert len(code.splitlines()) == 3
    macaulay2(code)
    assert checked("segre.cert")["betti"] == [1, 0, 2, 0, 2, 0, 1]


def test_paths_may_hold_spaces_and_quotes(monkeypatch):
    folder = Path('it\'s a "folder" (new)').resolve()
    folder.mkdir()
    for name in ["betticert", "betticert-check"]:
        (folder / name).symlink_to(shutil.which(name))
    macaulay2(f"""
needsPackage "Betticert"; S = QQ[x,y,z]; programPaths#"betticert" = {json.dumps(str(folder))}
for file in {{programPaths#"betticert" | "/a b.cert", "-dash.cert", "~/home.cert", "$HOME `x`;\\\\.cert"}} do (
    certify(x^2 - y*z, CertificateFile => file);
    assert((checkCertificate(file, x^2 - y*z))#"degree" == 2))
""")
    for file in [folder / "a b.cert", "./-dash.cert", "home.cert", "$HOME `x`;\\.cert"]:
        assert checked(file)["equations"] == ["x^2 - y*z"]


ERRORS = {
    "certify(x^2 + y)": "homogeneous",
    "certify((ZZ/7)[u,v])": "characteristic 0",
    "certify(RR[u,v])": "exact",
    "certify(S[u,v])": "flattenRing",
    "certify((frac S)[u,v])": "number field",
    "certify((toField(QQ[a,b]/(a^2 - 2, b^2 - 3)))[u,v])": "one generator",
    "certify(QQ[u,v, SkewCommutative => true])": "commutative",
    "certify(QQ[u,v, WeylAlgebra => {u => v}])": "commutative",
    "certify(QQ[u,v, Degrees => {1,-1}])": "positive weights",
    "certify(QQ[u,v,w, Degrees => {{1,0},{1,1},{0,1}}])": "product of projective spaces",
    "certify QQ": "polynomial ring",
    "certify(x, Forms => 1)": "true or false",
    "certify(x, Complement => x)": "list of linear forms",
    "certify(x, Complement => gens(QQ[u,v]))": "in the ring",
    "certify(x, Resume => true)": "CertificateFile",
    "certify(x, PoleOrder => 3)": "needs Forms or Complement",
    "certify(x, Threads => 0)": "Threads",
    'certify(x, CertificateFile => "script.m2")': "another name with CertificateFile",
    "certify(sum(gens(QQ[u_0..u_20]), u -> u^2))": "Crossings => false",
    "certify(ideal random(11, QQ[u_0..u_5]), TimeLimit => 0.2)": "Raise TimeLimit",
    'checkCertificate("x.cert", y)': "other equations",
    'checkCertificate("x.cert", MaxWork => 0)': "raise MaxWork",
    'checkCertificate "missing.cert"': "cannot read missing.cert",
    "hodgeDiamond certify(x*y)": "no Hodge numbers",
    '(programPaths#"betticert" = "nowhere"; certify x)': "install betticert",
}


def test_each_error_says_what_to_do():
    # One session for all, since Macaulay2 takes seconds to start. Without --stop it carries on after an error.
    lines = ['needsPackage "Betticert"; S = QQ[x,y,z]; certify(x, CertificateFile => "x.cert");']
    lines += [f'stderr << "<" << "next>" << endl; {call};' for call in ERRORS]
    Path("script.m2").write_text("\n".join(lines) + "\n")
    done = run("sh", "-c", "exec M2 -q --silent --no-debug --no-prompts --no-readline --no-tty < script.m2 2>&1")
    answers = done.stdout.split("<next>")[1:]
    for (call, words), answer in zip(ERRORS.items(), answers, strict=True):
        message = answer.partition("error: ")[2]
        assert words in message, (call, answer)


def test_the_checker_reads_the_same_equations_from_the_users_script():
    scripts = [
        "S = QQ[x,y,z,w]/(x*y - z*w)\nI = ideal(-2/3*x^2 + y^2, z + 3*w - x)",
        "K = toField(QQ[a]/(2*a^2 - 1))\nS = K[x,y,z]\nI = ideal(x^2 + a^3*y*z)",
        "S = QQ[x,y,z, Degrees => {1,2,3}]\nI = ideal(z^2 - y^3 - x^6)",
        "S = QQ[s,x,y,t,z, Degrees => {{0,1},{1,0},{1,0},{0,1},{1,0}}]\nI = ideal(s*x - t*y)",
    ]
    calls = [f'{script}\ncertify(I, CertificateFile => "{i}.cert")' for i, script in enumerate(scripts)]
    macaulay2("\n".join(['needsPackage "Betticert"', *calls]))
    for i, script in enumerate(scripts):
        run("betticert-check", f"{i}.cert", "--input=-", input=script)
