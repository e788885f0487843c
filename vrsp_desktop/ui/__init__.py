"""The window, and everything else that draws with Qt."""
