"""Places, roads and the base map."""

USER_AGENT = "VRSP-Desktop/1 (dispatch planner)"
