"""The examples in the manual and in the docstrings run, and the stub describes the native module."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

import weyl

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.filterwarnings("ignore::weyl.GuessWarning")


def test_the_manual():
    results = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert results.attempted > 0 and results.failed == 0


def test_the_readme(capsys):
    (snippet,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    exec(snippet, {})
    assert capsys.readouterr().out == "x^4*D^6 + 6*x^3*D^5 + 16*x^2*D^4 + 10*x*D^3 + 25*D^2\n"


def test_the_docstrings():
    runner, finder = doctest.DocTestRunner(), doctest.DocTestFinder()
    for found in pkgutil.iter_modules(weyl.__path__, "weyl."):
        for name, item in vars(importlib.import_module(found.name)).items():
            if getattr(item, "__module__", None) in (found.name, "weyl"):
                for test in finder.find(item, name, module=False, globs=vars(weyl)):
                    runner.run(test)
    assert runner.tries > 15 and runner.failures == 0


def test_the_stub(tmp_path):
    command = [sys.executable, "-m", "mypy.stubtest", "weyl._native"]
    checked = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert checked.returncode == 0, checked.stdout
