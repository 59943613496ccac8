import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import turbteach as tt
from turbteach._measurements.written_numbers import read_column, readings

CLEAN = "Re,Pr,Nu\n12000,7.125,101.5\n48000,0.71,104.25\n1500000,32.5,12620\n"
EXPECTED = pd.DataFrame(
    {"Re": [12e3, 48e3, 15e5], "Pr": [7.125, 0.71, 32.5], "Nu": [101.5, 104.25, 12620]}
)
GERMAN = "Re;Pr;Nu\n12.000;7,125;101,5\n48.000;0,71;104,25\n1.500.000;32,5;12.620\n"


def read(content, **options):
    data = content if isinstance(content, bytes) else content.encode()
    return tt.read_measurements(io.BytesIO(data), **options)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(file)
    return file.getvalue()


ROWS = [["Re", "Pr", "Nu"], *EXPECTED.to_numpy().tolist()]
TITLED = "Mesures d'été; Re, Pr\n\n" + CLEAN
FORMS = {
    **{
        name: TITLED.encode(name)
        for name in ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]
    },
    "cyrillic code page": ("Опыт 1\n" + GERMAN).encode("cp1251"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "spaces and units": CLEAN.replace(",", "  ").replace("Pr", "Pr [-]").replace("Re", "Re ( - )"),
    "numpy's header": "# " + CLEAN.replace(",", " "),
    "a prediction beside it": CLEAN.replace("\n", ",1\n").replace("Nu,1", "Nu_exp,Nu (predicted)"),
    "an unfinished St": CLEAN.replace("\n", ",tbd\n").replace("Nu,tbd", "Nu,St"),
    "semicolons": "sep=;\n" + CLEAN.replace(",", " ; "),
    "decimal commas": GERMAN,
    "quoted decimal commas": '"' + GERMAN.replace(";", '","').replace("\n", '"\n"')[:-1],
    "thousands": 'Re,Pr,Nu\n"12,000",7.125,101.5\n"48,000",0.71,104.25\n"1,500,000",32.5,"12,620"',
    "spaced thousands": GERMAN.replace(".", "\u00a0").encode("cp1252"),
    "swiss thousands": CLEAN.replace("12000", "12'000"),
    "exponents": CLEAN.replace("12000", "1.2E+04").replace("48000", "4.8×10⁴"),
    "exponents with commas": GERMAN.replace("12.000", "1,200E+04"),
    "spelled out": CLEAN.replace("Re,Pr,Nu", "Reynolds number,PRANDTL NO.,Nusselt number (Nu)"),
    "units": CLEAN.replace("Re,Pr,Nu", " re_D [-],Pr (dimensionless),Nu_exp [-]"),
    "a row of units": CLEAN.replace("Nu\n", "Nu\n[-],-,(-)\n"),
    "blank rows": "\n,,\n" + CLEAN.replace("\n", "\n\n , ,\n"),
    "a remark with no header": CLEAN.replace("101.5", "101.5,pump was noisy"),
    "other columns": EXPECTED.assign(**{"nu [m2/s]": 1e-6, "note": "a, b\nc"})
    .iloc[:, ::-1]
    .to_csv(),
    "xlsx": workbook(notes=[["by Zoë"]], data=[["Run 3"], [], *([None, *row] for row in ROWS)]),
    "runs in columns": EXPECTED.T.rename_axis("Run").to_csv(),
    "runs in columns, with a title and units": "Rig 2: Re, Pr and Nu\n\n"
    + EXPECTED.T.assign(unit="-").iloc[:, [3, 0, 1, 2]].to_csv(sep=";", decimal=","),
    "runs in columns, in xlsx": workbook(data=[[], *([None, *r] for r in zip(*ROWS, strict=True))]),
    "a title that names the columns": "Re,Pr,Nu of rig 2\n" + CLEAN,
    "xlsx with text cells": workbook(data=[line.split(";") for line in GERMAN.splitlines()]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_result(form, recwarn):
    pd.testing.assert_frame_equal(read(FORMS[form]), EXPECTED)
    assert not recwarn


@given(st.integers(2300, 10**9), st.integers(1, 10**7), st.sampled_from([",.", ".,", " ,", "'."]))
def test_formatted_numbers_come_back(Re, hundredths, marks):
    cells = f"{Re:,};0.7;{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert read("Re;Pr;Nu\n" + cells).iloc[0].tolist() == [Re, 0.7, hundredths / 100]


def test_stanton_and_the_optional_columns():
    table = read(
        "Re,Pr,St,Viscosity Ratio,HEATING,Geometry\n1e4,2,0.003,1.5,One Wall,parallel plates"
    )
    assert table.iloc[0].tolist() == [1e4, 2, pytest.approx(60), 1.5, "plates", "one-wall"]


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("Re;Pr;Nu\n20000;7;1,234", r"cell C2 .*'1,234' could be 1234 or 1.234"),
        ("Re;Pr;Nu\n20000;0.7;1,234\n20000;0,7;90", "cell C2 .*ambiguous"),
        ('Re,Pr,Nu\n20000,7,"1,234"', "cell C2 .*ambiguous"),
        ("Re,Pr,Nu\n20000,0,7,50", "row 2 has 4 cells"),
        ("Re,Pr,Nu,note\n20,000,0.7,50,air", "row 2 has 5 cells"),
        ('Re,Pr,Nu,note\n2e4,7,90,"oops\n3e4,7,99,fine\n', "row 2: a quote is not closed"),
        ("Re,Nu\n20000,50", "no column for Pr; the header has 'Re', 'Nu'"),
        ("Re,Pr,nu [m²/s]\n20000,7,1e-6", "no column for Nu"),
        ("Re,Pr,Nu,Nu\n2e4,7,1,2", "could each be Nu"),
        ("Re x 10^-4,Pr,Nu\n2,7,90", "give Re itself"),
        ("Re,Pr,Nu (×10²)\n2e4,7,0.9", "give Nu itself"),
        ("Re,Pr,Nu,geometry\n2e4,7,90,cone", "row 2, column geometry: 'cone'"),
        ("Re,Pr,Nu,geometry,heating\n2e4,7,90,tube,one-wall", "row 2: .*needs geometry='plates'"),
        ("Re,Pr,Nu\n", "no usable rows"),
        ("Run Re Pr Nu h\n2 20000 140 4200", "row 2 has 4 cells.*which is empty"),
        ("Re,Pr,Nu\n1e4,7,79\n\nRe,Nu,Pr\n1e4,31,0.7", "row 4 starts a second table"),
        ("Re,Pr,Nu\n1e4,7,79\nRe,Pr,Nu,St\n3e4,7,190,9e-4", "row 3 starts a second table"),
        ("Re,Pr,Nu,Nu_exp\n2e4,7,1,2", "could each be Nu"),
        ("Re,Pr (wall),Nu\n2e4,7,90", "no column for Pr"),
        ("Re,Pr,nu,St\n2e4,7,1e-6,1e-3", r"row 2 \(Nu and St·Re·Pr disagree"),
        ("Re,Pr,St\n-,-,10^-3\n1e4,7,1.1", "give St itself"),
        ("Re,Pr,Nu,viscosity ratio (mu_w/mu_b)\n2e4,7,90,2", "upside down"),
        ('Pipe,Re,Pr,Nu\n"3/4,20000,7,140\n1",30000,7,190', "a quote is not closed"),
        (workbook(data=[ROWS[0], ["=E2*2", "=F2", "=G2"]]), r"row 2 \(Re is '=E2.2', not a number"),
        (workbook(data=[ROWS[0], [], ["=E3"], [2e4], [], ["=E6"]]), r"row 6 \(Re is '=E6'"),
        ("run,Re,Pr,Nu\nAvg,2e4,7,9\nMean value,2e4,7,9\nMax,2e4,7,9", "rows 2–4 .a summary"),
        ("Re,20000,30000\nPr,0,7,0,7\nNu,50,70", "row 1 has 3, row 2 has 5"),
        ("Re;20000\nPr;7\nNu;1,234", "cell B3 .*ambiguous"),
        ("", "empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(1, 200)), "not a CSV"),
        (b"\xd0\xcf\x11\xe0", "save it as .xlsx"),
        (workbook(data=ROWS)[:900], "not a readable xlsx"),
        (workbook(Monday=ROWS, Friday=ROWS), "'Monday', 'Friday' all hold"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",
)
def test_what_cannot_be_read_is_named(content, complaint):
    with pytest.raises(ValueError, match=complaint):
        read(content)


@pytest.mark.parametrize("header", ["μ_bulk/μ_wall", "μb/μw", "mu_b/mu_w"])
def test_the_viscosity_ratio_as_it_is_written(header):
    assert read(f"Re,Pr,Nu,{header}\n2e4,7,90,1.5").viscosity_ratio[0] == 1.5


def test_the_user_can_settle_an_ambiguity():
    assert read("Re;Pr;Nu\n20000;7;1,234", decimal=".").Nu[0] == 1234
    assert read("Re;Pr;Nu\n20000;7;1,234", decimal=",").Nu[0] == 1.234
    assert len(read(workbook(a=ROWS, b=ROWS[:2]), sheet="b")) == 1


def test_no_row_is_dropped_in_silence():
    rows = [
        "a,2e4,7,90",
        "",
        "b,,7,90",
        "c,900,7,4",
        "d,800,7,4",
        "e,2e4,7,9o",
        "f,2e4,7,-1",
        "Mean,2e4,7,9",
    ]
    with pytest.warns(tt.DataWarning) as caught:
        assert len(read("title\nrun,Re,Pr,Nu\n" + "\n".join(rows))) == 1
    [warning] = caught
    assert warning.filename == __file__
    for account in [
        "row 5 (Re is missing)",
        "rows 6–7 (laminar",
        "row 8 (Nu is '9o'",
        "row 9 (",
        "row 10 (",
    ]:
        assert account in str(warning.message)


def test_the_size_limit_counts_the_unpacked_size():
    packed = io.BytesIO(workbook(data=ROWS))
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(51_000_000))
    for content in (packed.getvalue(), bytes(50_000_001)):
        with pytest.raises(ValueError, match="50 MB"):
            read(content)


@pytest.mark.parametrize(
    ("content", "account"),
    [
        ("Run,1,2,Mean\nRe,2e4,3e4,2.5e4\nPr,7,7,7\nNu,150,210,180", "column D .a summary"),
        ("Re,2e4,900,3e4\nPr,7,7,7\nNu,150,4,210", "column C .laminar"),
        ("Re,Pr,Nu\n2e4,7,150\n3e4,7,210\nRe Pr and Nu are at the bulk temperature", "row 4"),
    ],
)
def test_what_is_not_a_run_is_reported_where_it_stands(content, account):
    with pytest.warns(tt.DataWarning, match=account):
        assert read(content).Nu.tolist() == [150, 210]


def test_a_long_file_is_read_as_one():
    """What settles the decimal mark comes thousands of rows after the cells that need it."""
    rows = [f"{10000 + n};7;1,{n % 900 + 100}" for n in range(12000)]
    rows[7000] = "total;;"
    with pytest.warns(tt.DataWarning, match="^left out row 7002 .a summary or a comment.$"):
        table = read("\n".join(["Re;Pr;Nu", *rows, "50000;7;2,5"]))
    assert table.Re.tolist() == [*range(10000, 17000), *range(17001, 22000), 50000]
    assert table.Nu.between(1, 2.5).all()


def test_a_report_on_many_rows_stays_short():
    with pytest.warns(tt.DataWarning, match="and more, 3,000 in all") as caught:
        read("Re,Pr,Nu\n" + "2e4,7,150\n900,7,4\n" * 3000)
    assert len(str(caught[0].message)) < 1000


CELLS = st.text("0012.,.,eE+-' \u00a0x\1", max_size=9) | st.none() | st.integers(0, 99)


@given(st.lists(CELLS, min_size=1, max_size=30))
def test_a_column_is_read_as_its_cells_are(cells):
    one_by_one = np.array([readings(cell) for cell in cells], float).T
    np.testing.assert_array_equal(read_column(cells), one_by_one)
