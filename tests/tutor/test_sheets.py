"""``filtlib sheets``, run as an instructor would run it."""

import csv
import errno
import hashlib
import html
import re
import shlex
from pathlib import Path

import pytest

import filtlib as fl
from filtlib.__main__ import main
from filtlib.tutor.sheets.record import deal_sheets
from filtlib.tutor.sheets.roster import read_roster

TOPICS = ["butterworth", "chebyshev1", "chebyshev2", "elliptic", "bands", "digital", "mixed"]


def run(folder, *arguments):
    return main(["sheets", str(folder), *map(str, arguments)])


def read_names(path, column=None):
    return [student.name for student in read_roster(path, [column] if column else []).students]


def text(path):
    return path.read_text(encoding="utf-8-sig")


def key(folder):
    return list(csv.DictReader(text(folder / "key.csv").splitlines()))


def test_every_answer_in_the_key_solves_the_problem_on_its_sheet(tmp_path):
    assert (
        run(tmp_path, "--students", 4, "--seed", "x", "--level", 3, "--topics", ",".join(TOPICS))
        == 0
    )
    rows, page = key(tmp_path), text(tmp_path / "key.html")
    printed = re.findall(r'<p class="answer">(.*?)</p>', page)
    set_ = re.findall(r"<li><p>(.*?)</p>", text(tmp_path / "sheets.html"))
    assert set_ == re.findall(r'<li><p class="small">(.*?)</p>', page) and len(rows) == 28
    for row, formula in zip(rows, printed, strict=True):
        spec = eval(row["Specification"], {"Spec": fl.Spec})
        formula = re.sub(
            r'<span class="over"><span>(.*?)</span><span>(.*?)</span>', r"(\1)/(\2)", formula
        )
        formula = re.sub(r"<.*?>", "", formula.replace("<sup>", "^"))
        for answer in (row["Answer"], formula):
            report = fl.check(answer, spec)
            assert report.passed and report.lower_order is None
        assert report.filter.order == int(row["Order N"]) * (1 + isinstance(spec.passband, tuple))


def test_sheets_hold_no_seed_and_the_keys_command_repeats_them(tmp_path, capsys):
    run(tmp_path / "a", "--students", 3, "--problems", 2, "--title", "Week <5>")
    seed = re.search(r"seed is (\w+)", capsys.readouterr().out)[1]
    handed_out = [tmp_path / "a/sheets.html", *(tmp_path / "a/students").iterdir()]
    assert len(handed_out) == 4
    assert all(seed not in text(p) and "Week &lt;5&gt;" in text(p) for p in handed_out)
    command = shlex.split(
        html.unescape(re.search("<code>(.*?)<", text(tmp_path / "a/key.html"))[1])
    )
    run(tmp_path / "b", *command[3:])
    assert text(tmp_path / "a/sheets.html") == text(tmp_path / "b/sheets.html")


def test_a_large_class_shares_no_problem_and_none_is_on_the_practice_page():
    sheets = deal_sheets("1", [""] * 200, ["chebyshev1"] * 2, 1)
    specs = [p.spec for sheet in sheets for p in sheet.problems]
    assert len(set(specs)) == 400
    assert deal_sheets("1", [""] * 20, ["chebyshev1"] * 2, 1) == sheets[:20]
    specs += [s.problems[0].spec for s in deal_sheets("1", [""] * 200, ["elliptic"], 3)]
    practised = {fl.tutor.problem(n, "elliptic", 3).spec.attenuation_db for n in range(400)}
    assert len(practised) > 10 and not practised & {spec.attenuation_db for spec in specs}


def test_a_seed_gives_the_same_sheets_in_every_release():
    """A lost key is written again from its seed. If this fails, undo the change."""
    sheets = deal_sheets("autumn", [""] * 30, TOPICS, 3)
    lines = [
        f"{p.family} {s.passband} {s.stopband} {s.ripple_db:.6f} {s.attenuation_db:.6f} {s.fs}"
        for sheet in sheets
        for p in sheet.problems
        for s in [p.spec]
    ]
    assert hashlib.sha256("\n".join(lines).encode()).hexdigest()[:20] == "c24079a6788c208030a3"


def test_nothing_is_replaced_without_force(tmp_path, capsys):
    run(tmp_path, "--students", 3, "--problems", 1)
    (tmp_path / "students/notes.html").write_text("mine")
    before = key(tmp_path)
    assert run(tmp_path, "--students", 2) == 1 and "--force" in capsys.readouterr().err
    assert run(tmp_path, "--students", 0, "--force") == 1 and key(tmp_path) == before
    assert run(tmp_path, "--students", 2, "--force") == 0
    left = sorted(path.name for path in (tmp_path / "students").iterdir())
    assert left == ["notes.html", "sheet-001.html", "sheet-002.html"]


@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [(OSError(errno.ENOSPC, "No space"), 1, "Free some space"), (KeyboardInterrupt, 130, "Ctrl+C")],
)
def test_force_keeps_the_old_key_if_it_fails(tmp_path, capsys, monkeypatch, fault, status, words):
    def held():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    def failing(path, mode="r", *rest, opened=Path.open, **options):
        if mode != "rb" and path.parent.name == "students":
            raise fault
        return opened(path, mode, *rest, **options)

    run(tmp_path, "--students", 3, "--problems", 1)
    before = held()
    monkeypatch.setattr(Path, "open", failing)
    assert run(tmp_path, "--students", 2, "--problems", 1, "--force") == status
    assert words in capsys.readouterr().err and held() == before


def test_the_report_says_what_was_read_and_what_was_not(tmp_path, capsys):
    rows = "".join(f"{n},Jo {letter}ay\n" for n, letter in enumerate("DFGHKM", 1))
    (tmp_path / "class").write_text(f"Signals 101\nNo,Name\n{rows},Average\n")
    assert run(tmp_path / "out", "--students", tmp_path / "class", "--problems", 1) == 0
    said = capsys.readouterr().out
    assert "Read 6 names: Jo Day; Jo Fay; Jo Gay; …; Jo May" in said
    assert "No sheet for 'Signals 101', 'Average'" in said


LISTS = {
    "plain": "Zoë Müller\n\n  Jo  O'Neil \n",
    "one column": "Name\r\nZoë Müller\r\nJo O'Neil",
    "old Mac": "Zoë Müller\rJo O'Neil\r",
    "no header, tabs": "Zoë\tMüller\nJo\tO'Neil\n",
    "Moodle": '"First name","Last name","ID number"\nZoë,Müller,1\nJo,O\'Neil,2\n,,\n',
    "Blackboard": '"Last Name"\t"First Name"\t"Username"\n"Müller"\t"Zoë"\tz\nO\'Neil\tJo\tj\n',
    "semicolons": "sep=;\nSignals 101;;\nID;Surname;Name\n1;Müller;Zoë\n2;O'Neil;Jo\n",
    "a note over two lines": 'Name,Note\nZoë Müller,"late,\nexcused"\nJo O\'Neil\n',
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_class_lists_as_they_are_saved(tmp_path, encoding):
    for content in LISTS.values():
        (tmp_path / "class").write_bytes(content.encode(encoding))
        assert read_names(tmp_path / "class") == ["Zoë Müller", "Jo O'Neil"], content


@pytest.mark.parametrize(
    ("content", "column", "names"),
    [
        ('Li, Na\n"Li, Na"\n王伟', None, ["Li, Na", "Li, Na (2)", "王伟"]),
        ("Name\nLi, Na\n", None, ["Li, Na"]),
        ("Ito, Ai\nLast, Jo\n", None, ["Ito, Ai", "Last, Jo"]),
        (
            'Student,ID\n  Points Possible,\n"Li, Na",7\n"Li, Na",8',
            None,
            ["Li, Na (7)", "Li, Na (8)"],
        ),
        ("Nr;Étudiant\n1;Li Na\n", "étudiant", ["Li Na"]),
        ("007\n008\n", None, ["007", "008"]),
    ],
)
def test_commas_namesakes_and_columns(tmp_path, content, column, names):
    (tmp_path / "class").write_text(content, encoding="utf-8")
    assert read_names(tmp_path / "class", column) == names


def test_names_stay_text(tmp_path):
    names = ["<script>x</script>", "=1+1", "@a", "../../up", "CON", "王" * 150]
    (tmp_path / "class").write_text("\n".join(names), encoding="utf-8")
    out = tmp_path / "out"
    assert run(out, "--students", tmp_path / "class", "--problems", 1) == 0
    assert [row["Name"] for row in key(out)][1:4] == ["'=1+1", "'@a", "../../up"]
    assert len(list(out.glob("students/*.html"))) == len(names)
    assert not any("<script>x" in text(path) for path in out.rglob("*.html"))
    assert all(html.escape(name) in text(out / "sheets.html") for name in names)


@pytest.mark.parametrize(
    ("content", "arguments", "words"),
    [
        (b"", [], "0 names"),
        (b"a\n" * 1001, [], "1001 names"),
        (b"PK\3\4\0\0", [], "Save it as CSV"),
        (b'Name,ID\n"Jo,1\nAl,2\n', [], "never closed"),
        (b"Name\nJo", ["--column", "Nom"], "No column"),
        (b"Jo", ["--topics", "buterworth"], "Did you mean"),
        (b"Jo", ["--problems", 99], "1 to 12"),
        (b"Jo", ["--students", "missing.csv"], "missing.csv"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_write_nothing(tmp_path, capsys, content, arguments, words):
    (tmp_path / "class").write_bytes(content)
    assert run(tmp_path / "out", "--students", tmp_path / "class", *arguments) == 1
    assert words in capsys.readouterr().err and not (tmp_path / "out").exists()
