"""Choosing among whole routes with HiGHS: better plans, and the bound."""
