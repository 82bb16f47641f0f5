"""The search that chose every method's settings, on goods and seeds that the study does not use.

`python -m sixway.study.tuning METHOD` repeats it, and prints what `trials/METHOD.csv` holds.
"""
