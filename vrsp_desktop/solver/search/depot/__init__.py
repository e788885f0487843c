"""A faster search for days on which whole freights all leave from one depot.

It is a filter: it knows only capacity, times and costs, and may break those limits at a penalty.
The evaluator confirms each plan that it offers.
"""
