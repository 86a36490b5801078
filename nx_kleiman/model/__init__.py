"""What every solver takes and gives: `Problem`, `Outcome`, and reductions between problems."""
