"""The verifier: a result's files, checked against the model without any search code."""
