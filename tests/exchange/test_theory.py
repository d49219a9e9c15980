"""Lists of theory questions, as teachers paste them."""

import pytest

from problems.exchange.theory import read_questions

THREE = ["Закон Гука при сдвиге.", "Кручение. Эпюры крутящих моментов.", "Что такое жёсткость?"]


@pytest.mark.parametrize(
    "pasted",
    [
        "{0}\n{1}\n{2}",
        "\ufeff{0}\r\n\r\n{1}\r\n\r\n{2}\r\n",
        "1. {0}\n2. {1}\n3. {2}",
        "1){0}\n\n2){1}\n\n3){2}",
        "1.\t{0}\n2.\t{1}\n3.\t{2}",
        "1\t{0}\n2\t{1}\n3\t{2}",
        "1 {0}\n2 {1}\n3 {2}",
        "1.1. {0}\n1.2. {1}\n2.1 {2}",
        "Вопрос № 1. {0}\nВопрос № 2. {1}\nВопрос 3: {2}",
        "\uf0b7\t{0}\n• {1}\n* {2}",
        "– {0}\n– {1}\n- {2}",
        "1.\n{0}\n2.\n{1}\n3.\n{2}",
        "Вопросы к экзамену\nпо сопромату\n\nРаздел 1. Сдвиг\n1. {0}\nРаздел 2. Кручение\n2. {1}\n3. {2}",
        "Сдвиг\n1. {0}\n\nКручение\n1. {1}\nЖЁСТКОСТЬ\n1. {2}",
        "1. Закон Гука при\nсдвиге.\n2. Кручение.\nЭпюры крутя-\nщих моментов.\n\n14\n\n3. {2}",
        "Закон Гука при\nсдвиге.\n{1}\n{2}",
        "1. {0}\n2. {1}\n3. {2}\n4. {0}",
        "1. {0} 2. {1} 3. {2}",
        "1) {0} 2) {1}\n3) {2}",
        "1. Сдвиг\n1.1. {0}\n2. Валы\n\n2.1. {1}\n2.2. {2}",
        "1\t{0}\t2\n2\t{1}\t1,5 ч\n3\t{2}\t4\t10",
    ],
)
def test_a_list_is_read_however_it_is_numbered_headed_or_broken(pasted):
    assert read_questions(pasted.format(*THREE)) == THREE


@pytest.mark.parametrize(
    "questions",
    [
        ["3-я теория прочности", "4-я теория прочности", "Кручение"],
        ["закон Гука", "эпюры", "жёсткость"],
        ["0.2d³ как момент сопротивления", "Кручение"],
        ["Вопросы прочности при кручении", "Модуль сдвига", "Часть вала между опорами"],
    ],
)
def test_what_only_looks_like_a_number_or_a_heading_is_kept(questions):
    assert read_questions("\n".join(questions)) == questions
    assert read_questions("\n".join(f"{i}. {text}" for i, text in enumerate(questions, 1))) == questions


@pytest.mark.parametrize(
    ("pasted", "first"),
    [
        ("1. Напряжённо-\nдеформированное состояние.\n2. Сдвиг.", "Напряжённо-деформированное состояние."),
        ("1. Условие прочно-\nсти.\n2. Сдвиг.", "Условие прочности."),
        ("Условие \uf074max \uf0a3 [\uf074].\nСдвиг.", "Условие τmax ≤ [τ]."),
        ("1. См. рис. 5. Сдвиг.\n2. Изгиб.", "См. рис. 5. Сдвиг."),
        (
            "Определение перемещений методом Мора. Правило\nВерещагина.\nСдвиг.",
            "Определение перемещений методом Мора. Правило Верещагина.",
        ),
    ],
)
def test_a_question_comes_whole_out_of_word_or_a_pdf(pasted, first):
    read = read_questions(pasted)

    assert (read[0], len(read)) == (first, 2)
