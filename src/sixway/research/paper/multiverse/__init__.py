"""The paper's claims under all of its readings together: a multiverse analysis (Steegen, 2016).

`design` picks combinations of the factors in `settings`. `searches` tunes and runs the paper's five
algorithms for each, `judging` gives it its verdicts, and `shares` sums them up.
"""
