"""The Symbol font, in which Word keeps the minus and most Greek letters: its `s` is σ."""

_KEYS = (
    "abcdefghijklmnopqrstuvwxyz" "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    "-*\xa2\xa3\xa5\xb0\xb1\xb3\xb4\xb8\xb9\xbb\xd6\xd7"
)  # fmt: skip
_SIGNS = "αβχδεφγηιφκλμνοπθρστυϖωξψζ" "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ" "−∗′≤∞°±≥×÷≠≈√·"  # fmt: skip
_AS_TYPED = " !#%&()+,./0123456789:;<=>?[]_{|}"
_PRIVATE = 0xF000  # where Unicode keeps a font's own characters

TYPED_IN_IT = str.maketrans(_KEYS, _SIGNS)
COPIED_FROM_IT = {_PRIVATE + ord(key): key.translate(TYPED_IN_IT) for key in _KEYS + _AS_TYPED}
