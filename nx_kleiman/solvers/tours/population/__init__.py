"""A population of tours that breed by edge assembly crossover (Nagata and Kobayashi, 2013)."""
