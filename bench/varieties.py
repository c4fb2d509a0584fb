"""Rational normal curves, and any plain input in the form that route.m2 reads."""

import itertools
import re


def rational_normal_curve(degree: int) -> str:
    names = ", ".join(f"x{i}" for i in range(degree + 1))
    minors = (f"x{i}*x{j + 1}-x{i + 1}*x{j}" for i, j in itertools.combinations(range(degree), 2))
    return "\n".join([f"variables: {names}", *minors, ""])


def with_root(polynomial: str) -> tuple[int, int]:
    """The first prime from 32003 on modulo which a polynomial in one variable has a root, and that root."""
    code = compile(re.sub(r"[A-Za-z]\w*", "t", polynomial).replace("^", "**").strip(), "field", "eval")
    primes = (n for n in itertools.count(32003) if all(n % d for d in range(2, 200)))
    return next((p, t) for p in primes for t in range(p) if eval(code, {"t": t}) % p == 0)


def for_macaulay2(text: str) -> tuple[str, int]:
    """The equations in variables x0, x1, ..., with a root modulo a prime for the field's generator; and the prime."""
    header, *lines = [line for line in text.splitlines() if line and not line.startswith("#")]
    names = {name: f"x{i}" for i, name in enumerate(re.findall(r"\w+", header)[1:])}
    prime, root = with_root(lines.pop(0).partition(":")[2]) if lines[0].startswith("field:") else (32003, 0)
    equations = (re.sub(r"[A-Za-z]\w*", lambda name: names.get(name[0], str(root)), line) for line in lines)
    return "\n".join([f"variables: {', '.join(names.values())}", *equations, ""]), prime
