"""The worked examples of the course."""

from tests.validation.agreement import assert_agrees


def test_task_1_finds_the_tube_lighter_than_the_solid_shaft():
    """The course prints three digits and carries them on."""
    given = {
        "M": 400, "l": 0.2, "n": 1.4, "c": 0.85, "tau_y": 210e6, "wall": "left", "moments": [-3, 1, 1],
        "lengths": [1, 1.5, 1.5],
    }  # fmt: skip
    printed = {
        "T1": -1, "T2": 2, "T3": 1, "tau_allow": 150e6, "W_required": 5.33e-06, "d_required": 0.0301, "d": 0.032,
        "tube_required": 0.0385, "tube": 0.04, "bore": 0.032, "area_solid": 0.000804, "area_tube": 0.000452,
        "weight_ratio": 1.78,
    }  # fmt: skip
    assert_agrees("section-comparison", given, printed, within=0.003)


def test_task_2_allows_425_newton_metres():
    """The course prints 1389 N·m, which neither its formula nor its arithmetic supports. The rest has three digits."""
    given = {
        "l": 0.3, "n": 3, "tau_y": 470e6, "wall": "right", "moments": [1, -1.5, -1], "lengths": [1, 2, 1],
        "diameters": [0.024, 0.02, 0.032],
    }  # fmt: skip
    printed = {
        "T1": -1, "T2": 0.5, "T3": 1.5, "k1": 2.95, "k2": 2.55, "k3": 1.87, "dangerous": 1, "tau_allow": 157e6,
        "M_allow": 425.2,
    }  # fmt: skip
    assert_agrees("allowable-load", given, printed, within=0.003)


def test_task_14_variant_3407_may_be_written_out_with_units():
    """Computed apart from the solver, to four or five digits: the course works no variant."""
    given = {
        "M": "0,5 кН·м", "l": "30 см", "n": 2, "material": "20", "wall": "right", "moments": [-2.4, 1, 3.2],
        "lengths": [1.3, 2.5, 3.5], "outer": [0.88, 1, 1], "bore": [0, 0, 0.8],
    }  # fmt: skip
    printed = {
        "T1": 2.4, "T2": 1.4, "T3": -1.8, "k1": 17.936, "k2": 7.13, "k3": 15.527, "d_required": 0.048217, "d": 0.05,
    }  # fmt: skip
    assert_agrees("stepped-design", given, printed, within=0.001)


def test_the_power_shaft_example_takes_38_and_54_millimetres():
    """The course prints three digits and takes π as 3.14."""
    given = {
        "powers": [5000, 2500, None, 7500], "omega": 25, "tau_allow": 30e6, "G": 80e9, "theta_allow": 0.02, "c": 0.9,
        "formulas": "rounded",
    }  # fmt: skip
    printed = {
        "M1": 200, "M2": 100, "M3": 300, "M0": 600, "T1": -200, "T2": -300, "T3": 300, "T_max": 300,
        "d_strength": 0.0368, "d_stiffness": 0.037, "d": 0.038, "area_solid": 0.00113354, "tube_strength": 0.0526,
        "tube_stiffness": 0.0483, "tube": 0.054, "bore": 0.0486, "area_tube": 0.0004349,
    }  # fmt: skip
    assert_agrees("power-shaft", given, printed, within=0.002)


def test_the_twist_example_stores_the_work_of_its_loads():
    """The course counts φ the other way, and prints three or four digits."""
    given = {
        "supports": "right", "G": 78e9, "segments": [{"length": 1, "d": None}, {"length": 1, "d": 0.05, "m": 5000}],
        "moments": [15000, 0, 0], "tau_allow": 105e6, "theta_allow": 1.5,
    }  # fmt: skip
    printed = {
        "d1": 0.09, "T1_start": -15000, "T1_end": -15000, "T2_start": -15000, "T2_end": -20000, "tau1": 104.79e6,
        "tau2": 814.87e6, "theta2": 0.418, "phi0": 0.3955, "phi1": 0.3656, "phi2": 0, "R_right": -20000,
        "U": 3445.105, "A": 3445.105, "d_strength": 0.09899, "d_stiffness": 0.03633,
    }  # fmt: skip
    assert_agrees("twist-energy", given, printed, within=0.002)


def test_the_gearbox_example_has_the_printed_reactions_and_moments():
    """The course draws the reactions against the loads, so their signs are reversed here. It prints four digits."""
    given = {
        "bearings": [0, 0.136],
        "loads": [
            {"x": 0.054, "force": [1400, 5000, 1900], "at": [0, -0.025]},
            {"x": 0.096, "force": [-540, 2000, -750], "at": [0, 0.0625]},
        ],
    }
    printed = {
        "ZA": -419.5, "ZB": -730.5, "YA": -3603, "YB": -3397, "Mv1_left": -22.65, "Mv1_right": -57.65,
        "Mv2_left": 4.53, "Mv2_right": -29.22, "Mh1_left": -194.6, "Mh2_left": -135.9, "M1_left": 195.9,
        "M1_right": 203, "M2_left": 136, "M2_right": 139, "T1_left": 0, "T1_right": -125, "T2_left": -125,
        "T2_right": 0,
    }  # fmt: skip
    assert_agrees("gearbox-shaft", given, printed, within=0.001)


def test_the_gearbox_example_passes_its_checks():
    """The sections were chosen and computed apart from the solver: the course prints none."""
    given = {
        "bearings": [0, 0.136],
        "loads": [
            {"x": 0.054, "force": [1400, 5000, 1900], "at": [0, -0.025]},
            {"x": 0.096, "force": [-540, 2000, -750], "at": [0, 0.0625]},
        ],
        "overload": 2.2,
        "steel": {"sigma_y": 640e6, "sigma_fatigue": 380e6, "tau_fatigue": 210e6, "psi_tau": 0.1},
        "sections": [
            {"x": 0.054, "d_tip": 0.054, "d_root": 0.045},
            {
                "x": 0.096,
                "d": 0.036,
                "key": [0.01, 0.008],
                "K_sigma": 2.05,
                "K_tau": 1.9,
                "Kd_sigma": 0.86,
                "Kd_tau": 0.75,
                "KF_sigma": 0.89,
                "KF_tau": 0.94,
                "KV": 1,
            },
        ],
    }
    printed = {
        "W1": 1.0916e-05, "Wk1": 2.1833e-05, "sigma1": 18.588e6, "tau1": 5.7253e6, "sigma_eq1": 46.35e6,
        "sigma_allow": 512e6, "W2": 4.0116e-06, "Wk2": 8.592e-06, "sigma2": 33.892e6, "tau2": 14.548e6,
        "sigma_eq2": 92.912e6, "K_sigma_D2": 2.5073, "K_tau_D2": 2.5972, "S_sigma2": 4.4718, "S_tau2": 10.704,
        "S2": 4.1262,
    }  # fmt: skip
    assert_agrees("gearbox-shaft", given, printed, within=0.001)
