"""How the program names itself to a server."""

USER_AGENT = "VRSP-Desktop/1 (dispatch planner)"
