"""From the runs of every scenario to tests, verdicts and reports/reproduction.md."""
