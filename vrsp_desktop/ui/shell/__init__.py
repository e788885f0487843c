"""The main window and what surrounds a day: menus, files, recovery and help."""
