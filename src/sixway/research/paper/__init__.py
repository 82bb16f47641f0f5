"""The paper of Chen, Yang and Bao: its published values, Table 5, its claims and our report."""
