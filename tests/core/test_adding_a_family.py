"""The architecture page's way to add a family works: one module, and its name in one list."""

import re
import shutil
import subprocess
import sys

import numpy as np
import pytest

from tests.cases import ROOT

USE = """
import json
import filtlib as fl
from filtlib.live.session import Session
spec = fl.Spec(1, 30, 3, 50, unit="Hz")
f = fl.design(spec, "repeated")
print(f.order, *f.gain_db([1, 30]))
assert "Repeated pole" in fl.explain(spec, "repeated").to_markdown()
assert fl.check(f, spec).passed
roots = fl.design(spec, "repeated", prototype_order=5).zpk
assert "Repeated pole family" in fl.check(roots, spec).notes[0]
fl.plot.magnitude(f)
designer = Session.from_json(json.dumps(fl.live.show("designer.designer").description))
assert "scene" in designer.frame({"set": {"family": "repeated", "attenuation_db": 1.5}})
assert designer.values["family"] == "repeated"
"""


def test_the_family_of_the_architecture_page_is_designed_explained_and_offered(tmp_path):
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    module = re.search(r"## Adding a family.*?```python\n(.*?)```", page, re.S)[1]
    families = shutil.copytree(ROOT / "filtlib", tmp_path / "filtlib") / "families"
    (families / "repeated.py").write_text(module, encoding="utf-8")
    listing = families / "__init__.py"
    listing.write_text(listing.read_text().replace("NAMES = (", 'NAMES = ("repeated", ', 1))
    run = subprocess.run([sys.executable, "-c", USE], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr

    orders = np.arange(1, 6)
    attenuation = 10 * orders * np.log10(1 + 30**2 * (10 ** (0.3 / orders) - 1))
    order = orders[attenuation >= 50][0]
    expected = [order, -3, -attenuation[order - 1]]
    assert [float(word) for word in run.stdout.split()] == pytest.approx(expected)
