"""VRSP Desktop: a dispatch planner for trucks that need not come back."""
