"""Prints src/Common/unicode.txt, from the version of Unicode that this Python has."""
import sys
import unicodedata

HEADING = f"""\
# From the Unicode Character Database {unicodedata.unidata_version}, under the Unicode License v3. \
scripts/unicode_table.py writes this file.
# Code point; combining class; kind of decomposition; its code points.
# The kinds are = for canonical, > for canonical but never composed again, and ~ for compatibility."""


def describe(character: str) -> str | None:
    parts = unicodedata.decomposition(character).split()
    combining_class = unicodedata.combining(character)
    is_hangul_syllable = "\uac00" <= character <= "\ud7a3"
    if is_hangul_syllable or not (parts or combining_class):
        return None
    if not parts:
        kind = ""
    elif parts[0].startswith("<"):
        kind, parts = "~", parts[1:]
    else:
        kind = "=" if unicodedata.is_normalized("NFC", character) else ">"
    return f"{ord(character):04X};{combining_class};{kind};{' '.join(parts)}"


if __name__ == "__main__":
    lines = (describe(chr(code)) for code in range(sys.maxunicode + 1))
    print(HEADING, *filter(None, lines), sep="\n")
