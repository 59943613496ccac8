import os
import subprocess
import sys

import PIL.Image
import pytest

from turbteach._commands import cli

ROWS = "15000,6,112\n30000,5,187\n60000,4,301\n"


@pytest.fixture
def assess(tmp_path, capsys):
    def run(content, *options):
        (tmp_path / "é.csv").write_text(content, encoding="utf-8")
        try:
            status = cli.main(["assess", str(tmp_path / "é.csv"), *options])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def ranking(printed):
    return printed[printed.index("Rows used") :]


def test_it_ranks_and_plots(assess, tmp_path):
    options = ["--geometry", "plates", "--heating", "one-wall", "--plot", str(tmp_path / "out.png")]
    status, out, err = assess(f"Re,Pr,Nu\n{ROWS}100,7,4\n", *options)
    assert status == 0
    assert "james-martin-martin" in out
    assert "row 5 (laminar" in err
    assert PIL.Image.open(tmp_path / "out.png").width > 1000


def test_an_absent_file_takes_one_line(tmp_path, capsys):
    assert cli.main(["assess", str(tmp_path / "absent.csv")]) == 1
    assert len(capsys.readouterr().err.splitlines()) == 1


def test_it_always_says_which_columns_it_took(assess):
    _, plain, err = assess("Re,Pr,Nu\n" + ROWS)
    assert plain.startswith("Took Re from 'Re', Pr from 'Pr', Nu from 'Nu'.\n")
    assert not err
    _, out, err = assess("Re_i,Pr,Nu_lab,Nu (Colburn)\n" + ROWS.replace("\n", ",50\n"))
    assert "Re from 'Re_i', Pr from 'Pr', Nu from 'Nu_lab' (not 'Nu (Colburn)')" in out
    assert ranking(out) == ranking(plain)
    assert not err


def test_columns_and_a_constant_can_be_given(assess):
    _, expected, _ = assess("Re,Pr,Nu\n15000,0.7,43\n30000,0.7,76")
    for Pr in ("0.7", "0,7"):
        options = ["--column", "Re=x", "--column", "nu=y=hD/k", "--Pr", Pr]
        _, out, _ = assess("x,y=hD/k\n15000,43\n30000,76", *options)
        assert "Pr = 0.7 throughout" in out
        assert ranking(out) == ranking(expected)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--column Nu", "must be like Nu=Nu_lab"),
        ("--column h=Nu", "start with one of Re"),
        ("--column Nu=Re --column Nu=Pr", "two columns for one quantity"),
        ("--column Nu=absent", "no column 'absent'"),
        ("--Pr air", "must be a number"),
        ("--Pr 1,234", "ambiguous"),
        ("--Pr 0", "Pr must be"),
    ],
)
def test_a_bad_flag_takes_one_line(assess, options, complaint):
    status, out, err = assess("Re,Pr,Nu\n" + ROWS, *options.split())
    assert status
    assert not out
    [line] = err.splitlines()
    assert complaint in line


def test_a_doubt_is_printed(assess):
    status, _, err = assess("Re,Pr,Nu\n15000,6,1120\n30000,5,1870")
    assert status == 0
    assert "even the best method" in err


@pytest.mark.parametrize("arguments", ["--help", "assess lab.csv --plot out.png"])
def test_a_closed_pipe_is_no_error(tmp_path, arguments):
    (tmp_path / "lab.csv").write_text("Re,Pr,Nu\n" + ROWS)
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "turbteach", *arguments.split()]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=tmp_path)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (tmp_path / "out.png").exists() == ("--plot" in arguments)
