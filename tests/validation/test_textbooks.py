"""Examples from textbooks, as transcribed in FOSSEE's Python Textbook Companions unless a test says otherwise."""

from tests.validation.agreement import assert_agrees

BOOK = 0.004  # books print three digits and carry them on; some givens are converted from inches and pounds


def test_beer_johnston_dewolf_sample_problem_3_3_sums_the_twist_of_three_segments():
    given = {
        "supports": "right",
        "G": 77e9,
        "segments": [{"length": 0.4, "d": 0.03}, {"length": 0.2, "d": 0.06}, {"length": 0.6, "d": 0.06, "bore": 0.044}],
        "moments": [250, 2000, 0, 0],
    }
    printed = {"phi0": 0.04032465}
    assert_agrees("shaft", given, printed, within=BOOK)


def test_bhavikatti_example_6_15_twists_a_tube_and_two_solid_steps():
    given = {
        "supports": "left",
        "G": 80e9,
        "segments": [{"length": 0.3, "d": 0.1, "bore": 0.08}, {"length": 0.4, "d": 0.08}, {"length": 0.5, "d": 0.06}],
        "moments": [0, 3000, -2000, 1000],
    }
    printed = {"phi3": 0.00496, "tau3": 23.58e6}
    assert_agrees("shaft", given, printed, within=BOOK)


def test_gere_example_3_8_finds_the_torque_from_power_and_speed():
    given = {"powers": [None, 35000, 15000], "rpm": 600, "tau_allow": 40e6}
    printed = {"T_max": 796}
    assert_agrees("power-shaft", given, printed, within=BOOK)


def test_gere_example_3_2_sizes_a_solid_shaft_and_a_tube():
    given = {"powers": [None, 12000], "omega": 10, "tau_allow": 40e6, "G": 78e9, "theta_allow": 0.01308997, "c": 0.8}
    printed = {"d_strength": 0.05346, "tube_strength": 0.06373}
    assert_agrees("power-shaft", given, printed, within=BOOK)


def test_pytel_kiusalaas_sample_problem_3_1_sizes_a_shaft_by_strength():
    given = {"powers": [20000, None], "rpm": 120, "tau_allow": 40e6, "G": 83e9, "theta_allow": 0.03490659}
    printed = {"d_strength": 0.0589}
    assert_agrees("power-shaft", given, printed, within=BOOK)


def test_hibbeler_example_5_8_shares_two_moments_between_two_walls():
    given = {
        "supports": "both", "G": 80e9,
        "segments": [{"length": 0.2, "d": 0.02}, {"length": 1.5, "d": 0.02}, {"length": 0.3, "d": 0.02}],
        "moments": [0, -800, 500, 0],
    }  # fmt: skip
    printed = {"R_left": 645, "R_right": -345}
    assert_agrees("fixed-ends", given, printed, within=BOOK)


def test_bhavikatti_example_6_16_shares_a_moment_between_a_bar_and_a_tube():
    given = {
        "supports": "both", "G": 80e9,
        "segments": [{"length": 0.6, "d": 0.06}, {"length": 0.4, "d": 0.06, "bore": 0.03}], "moments": [0, 2000, 0],
    }  # fmt: skip
    printed = {"tau1": 19.6e6, "tau2": 29.4e6}
    assert_agrees("fixed-ends", given, printed, within=BOOK)


def test_pynite_finds_the_same_reactions_at_two_walls():
    """From the test suite of JWock82/Pynite."""
    given = {
        "supports": "both",
        "G": 80e9,
        "segments": [
            {"length": 0.9144, "d": 0.1804342},
            {"length": 2.4384, "d": 0.1804342},
            {"length": 0.9144, "d": 0.1804342},
        ],
        "moments": [0, 564.9241, 1129.848, 0],
    }
    printed = {"R_left": -685.8179, "R_right": -1008.955}
    assert_agrees("fixed-ends", given, printed, within=BOOK)


def test_omsk_state_technical_university_problem_2_has_two_distributed_torques():
    """The teacher's sample in the booklet for 2026/27, from a public transcription."""
    given = {
        "supports": "left",
        "G": 80e9,
        "segments": [
            {"length": 1, "d": 0.085},
            {"length": 1, "d": 0.085, "m": -15000},
            {"length": 1, "d": 0.085},
            {"length": 1, "d": 0.085, "m": 10000},
        ],
        "moments": [0, 10000, 0, 0, 0],
    }
    printed = {
        "R_left": -5000, "T1_start": 5000, "T2_start": -5000, "T2_end": 10000, "T3_end": 10000, "T4_start": 10000,
        "T4_end": 0,
    }  # fmt: skip
    assert_agrees("twist-energy", given, printed, within=BOOK)


def test_beer_johnston_dewolf_sample_problem_3_9_stresses_a_square_bar_to_40_megapascals():
    given = {"supports": "left", "G": 39e9, "segments": [{"length": 1, "h": 0.04, "b": 0.04}], "moments": [0, 532.48]}
    printed = {"tau1": 40e6}
    assert_agrees("shaft", given, printed, within=BOOK)


def test_beer_johnston_dewolf_sample_problem_3_9_stresses_a_flat_bar_to_40_megapascals():
    given = {"supports": "left", "G": 39e9, "segments": [{"length": 1, "h": 0.064, "b": 0.025}], "moments": [0, 414.4]}
    printed = {"tau1": 40e6}
    assert_agrees("shaft", given, printed, within=BOOK)


def test_gere_example_3_10_stores_the_work_of_two_moments():
    given = {
        "supports": "left", "G": 80e9,
        "segments": [{"length": 0.8, "d": 0.02999985}, {"length": 0.8, "d": 0.02999985}], "moments": [0, 150, 100],
    }  # fmt: skip
    printed = {"U": 4.56, "A": 4.56}
    assert_agrees("twist-energy", given, printed, within=BOOK)


def test_boresi_schmidt_chapter_6_example_3_finds_the_allowable_torque_of_a_tube():
    given = {
        "l": 2, "n": 2, "tau_y": 190e6, "wall": "left", "moments": [1], "lengths": [1], "diameters": [0.06],
        "bores": [0.04],
    }  # fmt: skip
    printed = {"M_allow": 3230}
    assert_agrees("allowable-load", given, printed, within=BOOK)


def test_shigley_section_18_9_finds_the_reactions_of_a_countershaft():
    """Budynas and Nisbett, 10th edition, from a public transcription."""
    given = {
        "bearings": [0.01905, 0.27305],
        "loads": [
            {"x": 0.06985, "force": [0, -876.2997, 2402.04], "at": [0, 0], "torque": 366.0708},
            {"x": 0.2159, "force": [0, -3936.676, -10813.63], "at": [0, 0], "torque": -366.0708},
        ],
    }
    printed = {"YA": 1586.681, "ZA": 511.5455, "YB": 3226.295, "ZB": 7900.042, "RA": 1668.083, "RB": 8531.689}
    assert_agrees("gearbox-shaft", given, printed, within=BOOK)


def test_sadhu_singh_example_6_1_carries_an_overhung_pulley():
    """The reactions are recomputed: the source prints only a diameter."""
    given = {
        "bearings": [0, 1],
        "loads": [
            {"x": 0.5, "force": [0, -3500, 0], "at": [0, 0], "torque": 150},
            {"x": 1.2, "force": [0, 0, 1750], "at": [0, 0], "torque": -150},
        ],
    }
    printed = {"YA": 1750, "ZA": 350, "ZB": -2100, "M1_left": 892.328}
    assert_agrees("gearbox-shaft", given, printed, within=BOOK)
