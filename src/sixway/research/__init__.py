"""The paper, its study and its figures, the benchmark, and the study of real orders."""
