"""The paper's algorithms: adaptive DE-NSGA-III and the single-objective GAs."""
