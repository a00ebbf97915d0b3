"""What a file's path says: its language, and whether it is part of the corpus at all."""

import re
from collections.abc import Collection, Iterable
from urllib.parse import unquote

from paramorph_spark.errors import InputError
from paramorph_spark.inputs.columns import LANGUAGE_NAMES
from paramorph_spark.settings.corpus import CountSettings
from paramorph_spark.text.languages import is_language_code, standard_tag

NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__"
_SIDE_FILE = re.compile(
    r"""(?ix)
    (.*[._-])?((md5|sha\d+)(sums?)?|checksums?)(\.txt)? | checksums?\..* | .*\.crc    # checksums
    | dataset_(info|infos|dict)\.json | state\.json                                   # Hugging Face's own files
    | (readme|license|licence|copying|citation)(\.(md|txt|rst|cff))?                  # about the corpus
    | thumbs\.db | desktop\.ini | ~\$.*                                               # left by Windows and Office
    | .*\.aff                                                                         # Hunspell's rules
    | copr\.htm | .*\.(css|ttf|woff2?|eot) | keys\.asc | signature\.txt\.asc              # eBible's packing
    | .*\.(pfsx?|lift-ranges|ldml)                                                    # ELAN's and FLEx's settings
    | clip_durations\.tsv                                                             # Common Voice's recordings
    """
)
_MEDIA = re.compile(
    r"""(?ix) .*\.(
    wav | mp3 | flac | ogg | opus | m4a | aac | aiff? | wma | amr | sph
    | mp4 | m4v | mov | avi | mkv | webm | mpe?g | wmv | mts | 3gp
    | jpe?g | png | gif | bmp | tiff? | webp | heic | svg
    )"""
)
_COMPANIONS = {
    # Common Voice's splits repeat its validated sentences, and its other tables hold no checked ones.
    ("validated.tsv",): re.compile(r"(train|dev|test|other|invalidated|reported|(un)?validated_sentences)\.tsv"),
    # A CLDF dataset has tables about its forms and examples.
    ("forms.csv", "examples.csv"): re.compile(
        r"(languages|parameters|cognates|cognatesets|codes|values|borrowings|contributions|media)\.csv"
        r"|.*metadata\.json|sources\.bib|requirements\.txt|lingpy-rcParams\.json"
    ),
}
"""The files that are passed over where one of some others stands beside them."""
_LEIPZIG_WORDS, _LEIPZIG_SENTENCES = "words.txt", "sentences.txt"
_LEIPZIG_FILE = re.compile(r"(.*-)((?:words|sentences|sources|meta|inv_w|inv_so|co_n|co_s)\.txt|import\.sql)")
_CODE_IN_PATH = re.compile(r"(?<![^\W_])[a-z]{2,3}(?:[_-][A-Z][a-z]{3})?(?![^\W_])")


def is_side_file(path: str, neighbours: Collection[str], settings: CountSettings) -> bool:
    """Whether a file only comes along with a corpus. `neighbours` are the paths of the files around it."""
    if found := _LEIPZIG_FILE.fullmatch(path):
        # A Leipzig corpus holds its text twice, as sentences and as a list of their words.
        kinds = (
            [_LEIPZIG_SENTENCES, _LEIPZIG_WORDS] if settings.needs_documents else [_LEIPZIG_WORDS, _LEIPZIG_SENTENCES]
        )
        chosen = next((kind for kind in kinds if found[1] + kind in neighbours), found[2])
        return found[2] != chosen
    folder, slash, name = path.rpartition("/")
    main_files = (main for mains, names in _COMPANIONS.items() if names.fullmatch(name) for main in mains)
    return (
        is_media(name)
        or bool(_SIDE_FILE.fullmatch(name))
        or any(folder + slash + main in neighbours for main in main_files)
    )


def depends_on_neighbours(path: str) -> bool:
    """Whether `is_side_file` needs to know the other files."""
    name = path.rpartition("/")[2]
    return bool(_LEIPZIG_FILE.fullmatch(path)) or any(names.fullmatch(name) for names in _COMPANIONS.values())


def is_media(path: str) -> bool:
    return bool(_MEDIA.fullmatch(path))


def why_passed_over(path: str) -> str:
    reason = "is sound, video or a picture" if is_media(path) else "only comes along with a corpus"
    return f"passed over, since it {reason}"


def language_partitions(path: str, settings: CountSettings) -> dict[str, str | None]:
    """The columns of languages and scripts that Spark and Hive write as folders, such as `language=pl`."""
    wanted = [settings.language_column.lower()] if settings.language_column else LANGUAGE_NAMES
    folders = (unquote(folder).partition("=") for folder in path.split("/")[:-1])
    return {
        name: None if value == NULL_PARTITION else value
        for name, equals, value in folders
        if equals and name.lower().removesuffix("_script") in wanted
    }


def language_pattern(settings: CountSettings) -> re.Pattern[str] | None:
    """The pattern of `--language-from-path`."""
    if settings.language_from_path is None:
        return None
    example = r"such as 'c4-([a-z]+)\.'"
    try:
        pattern = re.compile(settings.language_from_path)
    except re.error as error:
        raise InputError(f"--language-from-path takes a regular expression, {example}: {error}.") from None
    if not pattern.groups:
        raise InputError(f"--language-from-path needs a group in brackets around the language, {example}.")
    return pattern


def language_from_path(paths: Iterable[str], settings: CountSettings) -> str | None:
    """The language that the user's pattern finds in a file's path, which may be written in several ways."""
    if pattern := language_pattern(settings):
        for path in paths:
            if found := pattern.search(path) or pattern.search(path.rpartition("/")[2]):
                return standard_tag(found[1] or "", settings.word_definition)
    return None


def codes_in(path: str) -> list[str]:
    """The parts of a path that look like a language. Nearly any three letters name one, so those need more to count."""
    name = re.sub(r"(\.(txt|csv|tsv|gz|bz2|xz|zst|zip|tar))+$", "", path)
    codes = filter(is_language_code, _CODE_IN_PATH.findall(name))
    return [code for code in codes if len(code) != 3 or len(standard_tag(code) or "") == 2]
