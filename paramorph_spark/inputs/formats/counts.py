"""One language of a folder that `paramorph count` or `paramorph learn` wrote."""

from collections.abc import Iterator

from paramorph_spark.dataset.reading import LanguageDataset
from paramorph_spark.inputs.records import TEXT, Records
from paramorph_spark.settings.corpus import CountSettings

_BATCH_ROWS = 1 << 18


def table_of(dataset: LanguageDataset) -> str:
    return "words" if dataset.has("words") else "counts"


def read(dataset: LanguageDataset, settings: CountSettings) -> Iterator[Records]:
    # Its words have been through a tokenizer. They go through ours again only if they are now to be folded.
    is_refolded = settings.spelling == "fold" and dataset.manifest.setting("spelling") == "exact"
    tokenizer = dataset.manifest.setting("tokenizer") if is_refolded else "whitespace"
    for batch in dataset.table(table_of(dataset), ["word", "count"]).to_batches(_BATCH_ROWS):
        yield Records(batch["word"].cast(TEXT), batch["count"].to_numpy(), tokenizer=tokenizer, is_split=True)
