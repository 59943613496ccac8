"""Which column is taken for which quantity, and what is said about it."""

import io

import pandas as pd
import pytest

import turbteach as tt

VALUES = {"Re": 20000, "Pr": 7, "Nu": 150}
TAKEN = {
    "Re": "Re_i | Re_D | Tube Re | Re (tube side) | Re_1 | ReD | $Re_{D}$ | Re = uD/ν | Re (ρuD/μ)"
    " | Reynolds number / Re | Reynolds' number | N_Re | innerRe | Re / -",
    "Pr": "Water Pr | Pr_f1 | Pr_b | Pr (nu/alpha) | Pr (ν/α) | Pr (cp mu / k) | Pr_hot",
    "Nu": "Nu_i | Nu_lab | Nu (hD/k) | Nu = hD/k | Tube Nu | NuExp | Nu_corrected | Nu_2"
    " | Nu (averaged over the length) | $\\overline{Nu}$ | Nu (experiment)",
}
FUNCTIONS = {
    "Re": "Re^0.8 | Re**0.8 | 1/Re | lnRe | lg Re | log10(Re) | sqrt(Re) | √Re | Re_08 | 2 Re"
    " | Re·Pr | Re Pr | Re/1000 | Re-1000 | Re²",
    "Pr": "Pr^(1/3) | Pr^0.4 | Pr¹ᐟ³ | Pr⅓ | Pr13 | Pr_1_3 | Pr_0_4 | Pr 0.33 | Pr (1/3)"
    " | cube root of Pr | $Pr^{1/3}$ | Pr/Pr_w",
    "Nu": "Nu/(Pr^0.4) | Nu/Pr^(1/3) | Nu Pr^-0.4 | Nu/Nu0 | Nu (divided by Pr) | ln(Nu)"
    " | Nu over Pr | Nu [Nu/Pr^0.4] | St Pr^(2/3) | St·Pr²ᐟ³",
}
PREDICTIONS = (
    "Nu (Dittus-Boelter) | Nu_Gnielinski | Nu_gnielinsky | Nu_DB | Nu (D-B) | Petukhov Nu"
    " | Nu_calc | Nu_cal | Nu_th | Nu_theo | Nu (predicted) | Nu=0.023Re^0.8Pr^0.4 | Nu_SiederTate"
)
OTHERS = {
    "Re": "Re_tau | Re_x | Re_crit | Re (critical) | dRe",
    "Pr": "Pr_t | Pr (turbulent) | Pr_w | Pr_film | Pr drop | pr [bar]",
    "Nu": "nu [m²/s] | Nu_0 | Nu_∞ | ΔNu | Nu error | Nu (max) | Nu ratio | Nu_std",
}


def each(headers):
    return [(name, header) for name, listed in headers.items() for header in listed.split(" | ")]


def read(table, **options):
    text = table if isinstance(table, str) else pd.DataFrame([table]).to_csv(index=False)
    return tt.read_measurements(io.BytesIO(text.encode()), **options).iloc[0].to_dict()


def renamed(name, header):
    return {header if key == name else key: value for key, value in VALUES.items()}


@pytest.mark.parametrize(("name", "header"), each(TAKEN))
def test_a_header_with_an_affix_or_a_definition_is_read(name, header, recwarn):
    assert read(renamed(name, header)) == VALUES
    assert not recwarn


NOT_TAKEN = [*each(FUNCTIONS), *each({"Nu": PREDICTIONS}), *each(OTHERS)]


@pytest.mark.parametrize(("name", "header"), NOT_TAKEN)
def test_something_else_is_refused_by_name(name, header):
    with pytest.raises(ValueError, match="column") as refusal:
        read(renamed(name, header))
    assert repr(header) in str(refusal.value)


@pytest.mark.parametrize(("name", "header"), NOT_TAKEN)
def test_something_else_never_beats_the_measurement(name, header):
    assert read({header: 3000, **renamed(name, f"{name}_lab")}) == VALUES


def test_the_viscosity_loses_to_any_nusselt_number():
    assert read({"nu": 8e-7, **renamed("Nu", "Nu_i")}) == VALUES


def test_a_viscosity_that_is_headed_like_nusselt_is_known_by_its_size():
    with pytest.raises(ValueError, match="'NU' reaches only 8e-07.*viscosity.*Nu may be 'NU_I'"):
        read({"NU": 8e-7, **renamed("Nu", "NU_I")})
    for header in ["nu", "Nu", "nu_oil"]:
        with pytest.raises(ValueError, match=f"'{header}' reaches only 0.0009.*Add Nu"):
            read({"Re": 20000, "Pr": 7, header: 9e-4})


@pytest.mark.parametrize("header", ["viscosity ratio^0.14", "viscosity ratio (^0.14)"])
def test_a_power_of_the_viscosity_ratio_is_not_the_ratio(header):
    assert read({**VALUES, header: 1.1}) == VALUES


def test_spaces_in_headers_do_not_part_the_cells():
    assert read("Tube Re,Water Pr,Tube Nu\n20000,7,150") == VALUES


def test_a_guess_is_told(capsys):
    read(VALUES)
    assert not capsys.readouterr().err
    read(renamed("Nu", "Nu_i"))
    assert "Nu from 'Nu_i'" in capsys.readouterr().err
    with pytest.warns(tt.DataWarning, match="took 'Re' for Re, and not 'Re_shell'"):
        assert read({**VALUES, "Re_shell": 9000}) == VALUES


def test_two_equal_claims_are_refused_until_one_is_chosen():
    table = {"Re": 20000, "Pr": 7, "Nu_o": 40, "Nu_i": 150}
    with pytest.raises(ValueError, match="'Nu_o' and 'Nu_i' could each be Nu.*--column Nu="):
        read(table)
    assert read(table, columns={"Nu": "Nu_i"}) == VALUES


def test_any_column_can_be_chosen(recwarn):
    table = {"x": 20000, "Pr": 7, "Nu": 40, "Nu (Colburn)": 150}
    assert read(table, columns={"Re": "x", "Nu": "nu(colburn)"}) == VALUES
    assert not recwarn


def test_a_constant_prandtl_number():
    without = {"Re": 20000, "Nu": 150}
    with pytest.raises(ValueError, match="no column for Pr.*--Pr"):
        read(without)
    assert read(without, Pr=7) == VALUES
    assert read({"Re": 20000, "St": 1e-3}, Pr=7)["Nu"] == pytest.approx(140)
    with pytest.warns(tt.DataWarning, match="Pr was given, so 'Pr' is not used"):
        assert read({**without, "Pr": 3}, Pr=7) == VALUES


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"columns": {"Nu": "Nuu"}}, "no column 'Nuu'.*'Nu'"),
        ({"columns": {"h": "Nu"}}, "'h'"),
        ({"columns": {"Nu": "Re", "Re": "Re"}}, "two quantities"),
        ({"columns": {"Pr": "Pr"}, "Pr": 7}, "not both"),
        ({"columns": ["Nu"]}, "columns must be like"),
        ({"Pr": -1}, "Pr"),
        ({"Pr": [1, 2]}, "one number"),
    ],
)
def test_a_bad_choice_is_named(options, complaint):
    with pytest.raises((ValueError, TypeError), match=complaint):
        read(VALUES, **options)


def test_a_dataframe_is_held_to_the_same_rules():
    with pytest.raises(ValueError, match="'Nu/Pr.0.4' is a function of Nu"):
        tt.assess(pd.DataFrame([renamed("Nu", "Nu/Pr^0.4")]))
