"""Show that an installer needs no compiler, on every platform and Python that we claim. It needs uv and the network.

An installer takes the newest version of a package whether or not that has a wheel. So the versions are chosen freely
first, and only then held to wheels: demanding wheels from the start would quietly fall back on older ones.
"""

import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

PROJECT = Path(__file__).parents[1] / "pyproject.toml"
PLATFORMS = {
    "Windows x64": "x86_64-pc-windows-msvc",
    "Mac with Apple silicon": "aarch64-apple-darwin",
    "Mac with Intel": "x86_64-apple-darwin",
    "Linux x64": "x86_64-manylinux_2_28",
}
UNCLAIMED = {("Mac with Intel", "3.14")}


def why_not(platform: str, python: str) -> str:
    """What stands in the way of installing from wheels, or nothing."""
    resolve = [sys.executable, "-m", "uv", "pip", "compile", "--quiet", "--no-header", "--no-annotate"]
    resolve += ["--python-platform", PLATFORMS[platform], "--python-version", python]
    chosen = subprocess.run([*resolve, str(PROJECT)], capture_output=True, text=True)
    if chosen.returncode:
        return chosen.stderr
    held = subprocess.run(
        [*resolve, "--only-binary", ":all:", "-"], input=chosen.stdout, capture_output=True, text=True
    )
    return held.stderr if held.returncode else ""


def main() -> int:
    classifiers = tomllib.loads(PROJECT.read_text("utf-8"))["project"]["classifiers"]
    pythons = [entry.rpartition(" ")[2] for entry in classifiers if "Python :: 3." in entry]
    targets = [(name, python) for name in PLATFORMS for python in pythons if (name, python) not in UNCLAIMED]
    with ThreadPoolExecutor(len(PLATFORMS)) as pool:
        reasons = list(pool.map(why_not, *zip(*targets, strict=True)))
    for (name, python), reason in zip(targets, reasons, strict=True):
        print(f"{name}, Python {python}: {reason or 'wheels suffice'}")
    return int(any(reasons))


if __name__ == "__main__":
    sys.exit(main())
