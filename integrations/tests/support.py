"""What the tests share."""

import json
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONIC = "variables: x, y, z\nx^2 + y^2 + z^2\n"
CUBIC = "variables: x, y, z\nx^3 + y^3 + z^3\n"
K3 = "variables: x, y, z, w\nx^4 + y^4 + z^4 + w^4\n"
# Dense, and far too large to finish.
SLOW = "variables: a..f\n(a+b+c+d+e+f)^11 + (a-b+2*c-d+3*e)^11 + a^11 + b^11 + c^11 + d^11 + e^11 + f^11\n"


def run(*command, code=0, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == code, done.stdout + done.stderr
    return done


def checked(certificate):
    """The report of the command betticert-check."""
    return json.loads(run("betticert-check", "--json", certificate).stdout)


def example(page, words):
    """The one block of code on that page that holds these words."""
    blocks = re.findall(r"^```\w*\n(.*?)^```", (ROOT / page).read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    [block] = [block for block in blocks if words in block]
    return block
