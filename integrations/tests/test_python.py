"""The Python package with text and files, its results and its errors."""

import contextlib
import doctest
import os
import re
import select
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

import betticert
from support import CONIC, CUBIC, K3, ROOT, SLOW, checked, run


def test_the_package_is_installed_typed_and_needs_neither_path_nor_an_algebra_system():
    package = Path(betticert.__file__).parent
    assert package != ROOT / "integrations" / "python" / "betticert" and (package / "py.typed").exists()
    script = f"import betticert, sys; print(betticert.prove({CONIC!r}).betti, {{'sympy', 'sage'}} & set(sys.modules))"
    assert run(sys.executable, "-c", script, env={"PATH": ""}).stdout == "[1, 0, 1] set()\n"
    assert doctest.testmod(betticert) == (0, 2)


def test_the_result_has_every_key_of_the_checker():
    result = betticert.prove(CUBIC, forms=True)
    result.save('it\'s a "curve".cert')
    report = checked('it\'s a "curve".cert')
    assert {key: getattr(result, key) for key in report} == report
    assert (result.verdict, result.hodge, result.form_counts) == ("smooth", [[1, 1], [1, 1]], [1, 2, 1])


def test_text_lists_and_paths_give_the_same_equations():
    Path("-conic").write_text(CONIC)
    Path("bare.txt").write_text("x^2 + y^2 + z^2")
    results = [
        betticert.prove(CONIC),
        betticert.prove("-conic"),
        betticert.prove(Path("-conic")),
        betticert.prove("bare.txt", variables=["x", "y", "z"]),
        betticert.prove(["x^2 + y^2 = -z^2"], variables="x y z"),
        betticert.prove(r"x^{2} + y^{2} + \frac{2}{2} z^{2}", variables="x, y, z"),
        betticert.prove("S = QQ[x,y,z]\nI = ideal(x^2 + y^2 + z^2)"),
    ]
    assert [result.equations for result in results] == [["x^2 + y^2 + z^2"]] * len(results)
    assert betticert.prove(["x*z - y^2", "-y*w + z^2", "x*w - y*z"], variables="x, y, z, w").degree == 3
    assert betticert.prove("x^2 + i*y^2", variables="x, y", field="i^2 + 1").betti == [2]
    assert betticert.prove([], variables="x0..x2").betti == [1, 0, 1, 0, 1]


def test_the_ambient_space_is_never_a_silent_guess():
    assert betticert.prove("x^2 + y^2 + z^2", variables="x, y, z, w").verdict == "singular"
    with pytest.warns(betticert.InferredVariablesWarning, match="x, y, z"):
        assert betticert.prove("x^2 + y^2 + z^2").verdict == "smooth"
    for declared in [CONIC, "S = QQ[x,y,z]\nI = ideal(x^2 + y^2 + z^2)"]:
        with pytest.raises(betticert.InputError):
            betticert.prove(declared, variables="x, y, z, w")
    with pytest.raises(betticert.InputError, match="order"):
        betticert.prove("x^2 + y^2 + z^2", variables={"x", "y", "z"})


def test_the_options_reach_the_command():
    assert betticert.prove(CUBIC, complement=["-x"]).complement_betti == [1, 4]
    assert betticert.prove(CUBIC, forms=True, pole_order=4).complex["pole_order"] == 4
    assert betticert.prove(CUBIC, crossings=False, threads=1, time_limit=300).hyperplanes is None
    assert betticert.prove(CUBIC, smoothness_only=True).betti is None
    assert betticert.prove(CUBIC, format_version=1).format_version == 1
    assert betticert.prove(K3, general_route=True).rules != betticert.prove(K3).rules
    assert betticert.prove(CUBIC, seed=1).certificate != betticert.prove(CUBIC).certificate


def test_variety_picks_from_a_script():
    script = "S = QQ[x,y,z]\nC = ideal(x^2 + y^2 + z^2)\nE = ideal(x^3 + y^3 + z^3)"
    result = betticert.prove(script, variety="E")
    assert betticert.check(result.certificate, script, variety="E").betti == [1, 2, 1]
    with pytest.raises(betticert.InputError, match="variety="):
        betticert.prove(script)


def test_residues():
    assert betticert.prove(K3, residues=True).residue_counts == [1, 19, 1]


def test_weights_and_products():
    plane = betticert.prove("w^2 = x^6 + y^6 + z^6", variables="x, y, z, w", weights=[1, 1, 1, 3])
    assert plane.betti == [1, 0, 22, 0, 1] and "P(1, 1, 1, 3)" in repr(plane)
    for variables in ["s, t | x, y, z", [["s", "t"], ["x", "y", "z"]]]:
        pencil = betticert.prove("s*(x^3 + y^3) + t*(y^3 + z^3 + x*y*z)", variables=variables)
        assert pencil.betti == [1, 0, 10, 0, 1] and "P^1 x P^2" in repr(pencil)


def test_check_ties_a_certificate_to_equations():
    betticert.prove(CONIC).save("c.cert")
    assert betticert.check("c.cert").betti == [1, 0, 1]
    assert betticert.check(Path("c.cert"), "u^2 + v^2 + w^2", variables="u, v, w").variables == ["u", "v", "w"]
    with pytest.raises(betticert.Rejected, match="other equations"):
        betticert.check("c.cert", CUBIC)
    with pytest.raises(betticert.Rejected, match="damaged"):
        betticert.check(Path("c.cert").read_bytes()[:-1])
    with pytest.raises(betticert.NoVerdict, match="raise max_work="):
        betticert.check("c.cert", max_work=0)
    with pytest.raises(betticert.NoVerdict, match="raise max_memory="):
        betticert.check("c.cert", max_memory=0)
    with pytest.raises(betticert.InputError, match="equations="):
        betticert.check("c.cert", variables="x, y, z")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: betticert.prove("y^2 - x^3 - 1", variables="x, y"), "homogeneous"),
        (lambda: betticert.prove("missing.txt"), "cannot read .*missing.txt"),
        (lambda: betticert.prove("missing.txt", variables="x"), "cannot read missing.txt"),
        (lambda: betticert.prove(1.5), "not float"),
        (lambda: betticert.prove(CONIC, threads=0), "threads="),
        (lambda: betticert.check("missing.cert"), "cannot read missing.cert"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(betticert.InputError, match=words):
        call()


def test_save_replaces_only_a_certificate():
    conic, cubic = betticert.prove(CONIC), betticert.prove(CUBIC)
    conic.save("c.cert")
    cubic.save("c.cert")
    assert checked("c.cert")["degree"] == 3
    Path("c.txt").write_text(CONIC)
    for path, words in [("c.txt", "not a certificate"), (".", "not a certificate"), ("no/c.cert", "no folder")]:
        with pytest.raises(betticert.InputError, match=words):
            conic.save(path)
    assert sorted(os.listdir()) == ["c.cert", "c.txt"] and Path("c.txt").read_text() == CONIC


def test_the_diamond_is_shown_in_a_terminal_and_in_a_notebook():
    from IPython.core.formatters import DisplayFormatter

    shown, _ = DisplayFormatter().format(betticert.prove(K3))
    diamond = [["1"], ["0", "0"], ["1", "20", "1"], ["0", "0"], ["1"]]
    assert [line.split() for line in shown["text/plain"].splitlines()[2:]] == diamond
    assert [re.findall(r">(\d+)<", row) for row in shown["text/html"].split("<tr")[1:]] == diamond
    shown, _ = DisplayFormatter().format(betticert.prove("y^2*z - x^3", variables="x, y, z"))
    assert "(0 : 0 : 1)" in shown["text/html"] and "<table" not in shown["text/html"]


def test_results_and_errors_cross_a_process_pool():
    with ProcessPoolExecutor(2) as pool:
        good, bad = pool.submit(betticert.prove, CUBIC), pool.submit(betticert.prove, "x + 1", "x")
        assert good.result() == betticert.prove(CUBIC)
        assert isinstance(bad.exception(), betticert.InputError) and "homogeneous" in str(bad.exception())


def test_a_time_limit_stops_the_work():
    with pytest.raises(betticert.NoVerdict, match="time limit"):
        betticert.prove(SLOW, time_limit=0.2)
    os.mkfifo("never")
    with pytest.raises(betticert.NoVerdict, match="time limit"):
        betticert.check(betticert.prove(CONIC).certificate, Path("never"), time_limit=0.2)


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["notebook", "terminal"])
def test_ctrl_c_stops_the_work_and_not_the_interpreter(send):
    os.mkfifo("never")
    script = """
import betticert, pathlib, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    betticert.prove(pathlib.Path("never"))
except KeyboardInterrupt:
    print("alive")
"""
    python = subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, start_new_session=True)
    # This opens once the prover reads from it, and breaks once the prover is gone.
    with contextlib.closing(open("never", "wb")) as pipe:
        send(python.pid, signal.SIGINT)
        assert python.communicate(timeout=60)[0] == b"alive\n"
        watch = select.poll()
        watch.register(pipe, select.POLLERR)
        assert watch.poll(20_000)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce the limit")
def test_running_out_of_memory_is_an_exception():
    script = f"""
import betticert, resource
resource.setrlimit(resource.RLIMIT_DATA, (50 << 20, 50 << 20))
try:
    betticert.prove({SLOW!r}, threads=1)
except betticert.NoVerdict as error:
    print(error, betticert.prove({CONIC!r}, threads=1).betti)
"""
    assert re.fullmatch(r"no verdict: out of memory .* \[1, 0, 1\]\n", run(sys.executable, "-c", script).stdout)
