"""The two-period, two-treatment crossover: its checks, its subjects, its model and their tables."""
