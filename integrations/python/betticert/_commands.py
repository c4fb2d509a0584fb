"""Finds and runs the two commands. All the work is in their processes, so it cannot harm the interpreter."""

import functools
import importlib.metadata
import json
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from ._errors import InputError, NoVerdict, Rejected

INTERRUPTED = 130
# How the commands' advice is followed from Python, where that is not simply `--max-work` as `max_work=`.
KEYWORDS = {
    "--no-crossings": "crossings=False",
    "--input": "equations=",
    "--forms": "forms=True",
    "--general-route": "general_route=True",
    "--residues": "residues=True",
    "--smoothness-only": "smoothness_only=True",
}


@functools.cache
def locate(name: str) -> str:
    """The command that was installed with this module, whether or not its folder is on PATH."""
    site = Path(__file__).resolve().parent.parent
    packages = importlib.metadata.distributions(name="betticert", path=[str(site)])
    folders = [site / file.parent for package in packages for file in package.files or [] if file.stem == name]
    # `pip install --target` moves the commands after it has recorded their place.
    for folder in [site / "bin", *folders, None]:
        if found := shutil.which(name, path=folder):
            return str(Path(found).resolve())
    raise InputError(f"the command {name} is missing; install the Python package betticert again")


def flags(**options: object) -> list[str]:
    named = {"--" + name.replace("_", "-"): value for name, value in options.items()}
    return [
        flag if value is True else f"{flag}={value}"
        for flag, value in named.items()
        if value is not None and value is not False
    ]


def run(name: str, arguments: list[str], folder: Path, timeout: float | None) -> tuple[dict[str, Any], list[str]]:
    """The report and the notes."""
    with subprocess.Popen(
        [locate(name), *arguments, "--json"],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            output, messages = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            raise NoVerdict(f"no verdict: the time limit of {timeout:g} s was reached") from None
        finally:
            process.terminate()
            process.wait()
    messages = re.sub(r"(?<![\w/-])--([a-z]{4,}[a-z-]*|max-[a-z]+|no-crossings)\b", _keyword, messages)
    remarks, *errors = re.split(r"^error: ", messages, maxsplit=1, flags=re.MULTILINE)
    if process.returncode == 0:
        return json.loads(output), [note.strip() for note in re.split(r"^note: ", remarks, flags=re.MULTILINE)[1:]]
    if process.returncode == INTERRUPTED:
        raise KeyboardInterrupt
    message = re.split(r"\n\n(?:Usage|For more information)", "".join(errors))[0].strip()
    for error in (Rejected, InputError, NoVerdict):
        if process.returncode == error.exit_code:
            raise error(message)
    raise NoVerdict(f"no verdict: {name} stopped with status {process.returncode}\n{messages}".strip())


def _keyword(flag: re.Match[str]) -> str:
    return KEYWORDS.get(flag[0], flag[1].replace("-", "_") + "=")
