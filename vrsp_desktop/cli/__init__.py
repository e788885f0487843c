"""The `vrsp` command."""
