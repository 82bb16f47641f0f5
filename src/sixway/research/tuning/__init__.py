"""The search that chose every method's settings, on goods and seeds that the study does not use.

`sixway tune METHOD` repeats it, and prints what `trials/METHOD.csv` holds.
"""
