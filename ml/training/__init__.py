"""Making and measuring the models. Only this package imports scikit-learn and SciPy."""
