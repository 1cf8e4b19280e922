"""The working: how each number was reached, in steps that hold the values which the solver used."""
