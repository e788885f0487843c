"""The day, the plan, and the rules that bind them."""
