"""Maturin's build backend, behind a check that names the missing tools before a long build fails on them."""

import os
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin

TOOLS = {
    "cargo": "Rust 1.95 or later, from https://rustup.rs",
    "m4": "m4, which GMP's build needs: `apt install m4`, `dnf install m4` or `brew install m4`",
    "make": "make, which GMP's build needs: `apt install make` or `dnf install make`",
    "cc": "a C compiler: `apt install gcc`, `dnf install gcc` or `xcode-select --install`",
}


def _prepare(*tools: str) -> None:
    # Rustup puts cargo here, and a notebook's PATH often lacks it.
    cargo_home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    os.environ["PATH"] = os.pathsep.join([*os.get_exec_path(), str(cargo_home / "bin")])
    os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"
    missing = "".join(f"\n  - {TOOLS[tool]}" for tool in tools if shutil.which(tool) is None)
    if missing:
        raise SystemExit(f"weyl-algebra is built from source. Install this, and try again:{missing}")


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    """Compiles the module, and returns the name of the wheel."""
    _prepare(*TOOLS)
    return maturin.build_wheel(wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str,
    config_settings: Mapping[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    """Like `build_wheel`, for `pip install --editable`."""
    _prepare(*TOOLS)
    return maturin.build_editable(wheel_directory, config_settings, metadata_directory)


def build_sdist(sdist_directory: str, config_settings: Mapping[str, Any] | None = None) -> str:
    """Packs the sources, and returns the name of the archive."""
    _prepare("cargo")
    return maturin.build_sdist(sdist_directory, config_settings)
