"""Finding each language's top N sub-hypotheses.

1. Every cut of every word makes the candidate table. Stems with one continuation go, and then suffixes with one stem.
2. The table is grouped into a row for each stem.
3. Each round visits a batch of nodes, which are sets of suffixes. A visit finds the node's stems, and gives its score
   and the sums over each of its extensions by one suffix. Where two pairings spell one word, both count.
4. The search picks the next batch by the bounds. It never sees a stem, and is the same code on both engines.

All sums are whole numbers, and every stored score comes from `score.py`, so the engines agree to the last bit.
"""
