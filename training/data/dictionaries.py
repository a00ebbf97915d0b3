"""Debian's Hunspell dictionaries. All are in its `main` section, whose licences allow commercial use."""

from pathlib import Path

from training.data.sources import DebianPackage

DICTIONARIES = {
    language: DebianPackage(f"hunspell-{package}", version, Path(f"/usr/share/hunspell/{file}.dic"))
    for language, package, file, version in (
        ("bg", "bg", "bg_BG", "1:7.5.0-1"),
        ("cs", "cs", "cs_CZ", "1:7.5.0-1"),
        ("de", "de-de", "de_DE", "20161207-11"),
        ("en", "en-us", "en_US", "1:2020.12.07-2"),
        ("es", "es", "es_ES", "1:7.5.0-1"),
        ("fr", "fr-classical", "fr", "1:7.0-1"),
        ("hu", "hu", "hu_HU", "1:7.5.0-1"),
        ("id", "id", "id_ID", "1:7.5.0-1"),
        ("it", "it", "it_IT", "1:7.5.0-1"),
        ("lt", "lt", "lt_LT", "1:7.5.0-1"),
        ("nl", "nl", "nl", "2:2.20.19-2"),
        ("pl", "pl", "pl_PL", "1:7.5.0-1"),
        ("pt", "pt-br", "pt_BR", "1:7.5.0-1"),
        ("ru", "ru", "ru_RU", "1:7.5.0-1"),
        ("sv", "sv", "sv_SE", "1:7.5.0-1"),
        ("tr", "tr", "tr_TR", "1:7.5.0-1"),
    )
}
