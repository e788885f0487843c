"""Questions about a plan: why not, who can take this, comparisons and the merge replay."""
