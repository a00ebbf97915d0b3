"""Made-up treebanks."""


def sentence(text, *tokens):
    """A CoNLL-U sentence. Each token is its id, form, lemma, part of speech and perhaps features, between spaces."""
    lines = [f"# text = {text}"] if text else []
    for number, form, lemma, part_of_speech, *features in map(str.split, tokens):
        lines.append("\t".join([number, form, lemma, part_of_speech, "_", "|".join(features) or "_", *"____"]))
    return "\n".join(["# sent_id = 1", *lines, "", ""])
